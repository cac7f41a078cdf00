"""The process that answers Calc: a line of JSON in, a line out. Installed extensions run it by name."""

import json
import os
import queue
import threading
from typing import BinaryIO

from xl_tsp.addin.calling import call
from xl_tsp.addin.values import UNNAMED_ERROR


def main() -> None:
    requests, answers = _take_pipes()
    waiting: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        for request in requests:
            waiting.put(request)
        os._exit(0)  # Calc is gone, so even a search in progress is of no use.

    threading.Thread(target=listen, daemon=True).start()
    while True:
        # Calc keeps an error in an array as NaN, which must never pass for no road.
        name, arguments = json.loads(waiting.get(), parse_constant=lambda _: UNNAMED_ERROR)
        answers.write(json.dumps(call(name, arguments)).encode("ascii") + b"\n")
        answers.flush()


def _take_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Keep standard input and output to ourselves, so that nothing a library prints passes for an answer."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    return requests, answers


if __name__ == "__main__":
    main()
