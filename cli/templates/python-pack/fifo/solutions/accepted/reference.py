class Fifo:
    def __init__(self):
        self.incoming = []
        self.outgoing = []

    def put(self, item):
        self.incoming.append(item)

    def get(self):
        if not self.outgoing:
            self.outgoing, self.incoming = self.incoming[::-1], []
        return self.outgoing.pop()

    def __len__(self):
        return len(self.incoming) + len(self.outgoing)
