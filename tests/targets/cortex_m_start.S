/* Starts a Cortex-M, calls ENTRY, and gives its result to the emulator as the exit status. */
  .syntax unified
  .thumb
  .section .vectors, "a"
  .global vectors
vectors:
  .word stack_top, reset, crash, crash

  .text
  .thumb_func
  .global reset
reset:
#if defined(__ARM_FP)
  ldr r0, =0xe000ed88 /* CPACR: allow the floating-point unit */
  ldr r1, =0xf00000
  str r1, [r0]
  dsb
  isb
#endif
  bl ENTRY
  b leave

  .thumb_func
crash:
  movs r0, #99
leave:
  push {r0}
  ldr r0, =0x20026 /* ADP_Stopped_ApplicationExit */
  push {r0}
  mov r1, sp
  movs r0, #0x20 /* SYS_EXIT_EXTENDED */
  bkpt 0xab
