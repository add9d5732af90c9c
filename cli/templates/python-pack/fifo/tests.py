# pigeonhole: difficulty=easy
import unittest

from solution import Fifo


# pigeonhole: points=3
def test_order():
    """Items leave in the order in which they came"""
    queue = Fifo()
    for item in "abc":
        queue.put(item)
    for item in "abc":
        assert queue.get() == item


class TestEmpty(unittest.TestCase):
    def test_length(self):
        """A new queue has length 0"""
        self.assertEqual(len(Fifo()), 0)

    def test_get(self):
        """get on an empty queue raises IndexError"""
        with self.assertRaises(IndexError):
            Fifo().get()


# pigeonhole: points=5 secret
def test_long_queue():
    """Operations stay fast on a long queue"""
    queue = Fifo()
    for item in range(10_000):
        queue.put(item)
    for item in range(10_000):
        queue.put(item)
        assert queue.get() == item
    assert len(queue) == 10_000
