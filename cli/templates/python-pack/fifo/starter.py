class Fifo:
    def __init__(self):
        pass

    def put(self, item):
        raise NotImplementedError

    def get(self):
        raise NotImplementedError

    def __len__(self):
        raise NotImplementedError
