/* Runs a program with the C library on an emulated Cortex-M. Its standard streams are files of the host. */
#include <stdio.h>

void initialise_monitor_handles(void);
int main(void);
int run_hosted(void);

int run_hosted(void) {
  initialise_monitor_handles();
  if (freopen("requests", "rb", stdin) == NULL || freopen("answers", "wb", stdout) == NULL) return 1;
  const int status = main();
  return fflush(stdout) != 0 ? 1 : status;
}
