# Appended to the module. There is one thread, so a task runs inside `submit`.


def _submit_in_place(self, function, /, *args, **kwargs):
    future = _base.Future()
    try:
        future.set_result(function(*args, **kwargs))
    except Exception as error:
        future.set_exception(error)
    return future


ThreadPoolExecutor.submit = _submit_in_place
