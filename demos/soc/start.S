# The first instructions of every program: set up for C, call main, and halt with its result.

        .section .text.start, "ax"
        .globl  _start, halt
_start:
        .option push
        .option norelax                 # or the linker would work gp out from gp
        la      gp, __global_pointer$
        .option pop
        la      sp, __stack_top
        la      t0, __bss_start
        la      t1, __bss_end
1:      bgeu    t0, t1, 2f
        sw      zero, 0(t0)
        addi    t0, t0, 4
        j       1b
2:      call    main

# void halt(int status): 0 is success.
halt:
        li      t0, 0x5555
        beqz    a0, 1f
        slli    t0, a0, 16
        li      t1, 0x3333
        or      t0, t0, t1
1:      li      t1, 0x00100000          # the finisher
        sw      t0, 0(t1)
2:      j       2b
