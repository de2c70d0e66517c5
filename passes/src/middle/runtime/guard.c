// guard.ir, for a program that is built through C.
#define _XOPEN_SOURCE 700
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static uintptr_t stack_top;
static char spare_stack[1 << 18];

static void on_fault(int number, siginfo_t *details, void *context) {
    (void)context;
    struct rlimit limits;
    getrlimit(RLIMIT_STACK, &limits);
    uintptr_t bound = limits.rlim_cur < stack_top / 8 ? limits.rlim_cur : stack_top / 8;
    fflush(stdout);
    if (stack_top - (uintptr_t)details->si_addr < bound + (1 << 20)) {
        fputs("stack overflow: the recursion is too deep\n", stderr);
        abort();
    }
    raise(number);
}

static void on_end(void) {
    if (fflush(stdout)) perror("cannot write the output");
    else if (ferror(stdout)) fputs("cannot write all of the output\n", stderr);
    else return;
    _exit(1);
}

__attribute__((constructor)) static void before_main(void) {
    stack_t stack = {.ss_sp = spare_stack, .ss_size = sizeof spare_stack};
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_RESETHAND | SA_ONSTACK | SA_SIGINFO};
    stack_top = (uintptr_t)&stack;
    sigaltstack(&stack, NULL);
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
    atexit(on_end);
}
