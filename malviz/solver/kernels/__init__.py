"""The hot loops, in C++ under `cpp/`, each behind a thin typed face."""
