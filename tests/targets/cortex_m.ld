/* Fits every emulated board. Nothing sets up static RAM, so nothing may use it. */
MEMORY {
  flash (rx) : ORIGIN = 0, LENGTH = 256K
  ram (rw) : ORIGIN = 0x20000000, LENGTH = DEFINED(ram_size) ? ram_size : 16K
}
ENTRY(reset)
stack_top = ORIGIN(ram) + LENGTH(ram);
SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > flash
  .ARM.exidx : { *(.ARM.exidx*) } > flash
  .data : { *(.data*) *(.bss*) *(COMMON) } > ram
}
ASSERT(SIZEOF(.data) == 0, "the program uses static RAM")
