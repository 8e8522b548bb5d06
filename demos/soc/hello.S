# A greeting, one character at a time. It runs on QEMU too.

        .text
        .globl  main
main:
        addi    sp, sp, -16
        sw      ra, 12(sp)
        sw      s0, 8(sp)

        la      s0, greeting
next:   lbu     a0, 0(s0)
        beqz    a0, done
        call    put_char                # in board.c; the argument is in a0
        addi    s0, s0, 1
        j       next

done:   lw      s0, 8(sp)
        lw      ra, 12(sp)
        addi    sp, sp, 16
        ret                             # a0 is 0 here, which means success

        .section .rodata
greeting:
        .string "Hello from RISC-V!\n"
