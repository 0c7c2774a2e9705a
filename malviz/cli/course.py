"""`malviz course`."""

from argparse import Namespace

from tqdm import tqdm

from malviz.course.files import TITLE, course_file, kind_of
from malviz.course.units import Addition, chosen_units
from malviz.errors import MalvizError
from malviz.formats.writers import require_writable, write_atomically
from malviz.runs.clock import Clock


def run(arguments: Namespace) -> int:
    """Make the course's file."""
    kind = kind_of(arguments.output)
    require_writable(arguments.output)
    if any(len(words) > len(Addition._fields) for words in arguments.add):
        raise MalvizError("--add takes a link, a title and a note. Put each in quotes.")
    slugs = arguments.parts and [slug for word in arguments.parts for slug in word.split(",") if slug]
    units = chosen_units(slugs, [Addition(*words) for words in arguments.add])
    with tqdm(unit="part", leave=False, disable=None) as bar:

        def report(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        contents = course_file(kind, units, arguments.title or TITLE, Clock(), report)
    write_atomically(arguments.output, contents)
    print(f"Saved as {arguments.output}")
    return 0
