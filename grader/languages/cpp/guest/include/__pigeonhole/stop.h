// Ends the run. The host turns the reason and its text into a sentence, and finds the line.
#pragma once

#ifdef __cplusplus
extern "C"
#endif
__attribute__((import_module("pigeonhole"), import_name("stop"), noreturn, nomerge, cold, nothrow))
void __pigeonhole_stop(const char *__reason, const char *__text);
