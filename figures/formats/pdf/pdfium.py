"""pdfium must never run in two threads at once. Whatever calls it holds this lock."""

import threading

PDFIUM = threading.Lock()
