# Appended to the module, so that all waiting goes through `threading`, which knows that no other thread will come.

time = threading._time
SimpleQueue = _PySimpleQueue
