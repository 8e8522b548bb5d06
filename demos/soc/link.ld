/* One program in the 128 MiB of RAM, with the stack at the top. */
OUTPUT_ARCH(riscv)
ENTRY(_start)

MEMORY { ram (rwx) : ORIGIN = 0x80000000, LENGTH = 128M }
PHDRS { code PT_LOAD FLAGS(5); data PT_LOAD FLAGS(6); }

SECTIONS {
  /* QEMU and raw images start at the first byte of RAM, whatever the entry point is. */
  .text : { KEEP(*(.text.start)) *(.text .text.*) } > ram :code
  .rodata : { *(.rodata .rodata.* .srodata .srodata.*) } > ram :code
  .data : ALIGN(4) {
    *(.data .data.*)
    __global_pointer$ = . + 0x800;
    *(.sdata .sdata.*)
  } > ram :data
  .bss : ALIGN(4) {
    __bss_start = .;
    *(.sbss .sbss.* .bss .bss.* COMMON)
    . = ALIGN(4);
    __bss_end = .;
  } > ram :data
  __stack_top = ORIGIN(ram) + LENGTH(ram);
  /DISCARD/ : { *(.eh_frame) }
}
