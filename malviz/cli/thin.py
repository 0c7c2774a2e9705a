"""`malviz thin`."""

import json
from argparse import Namespace
from dataclasses import replace

from malviz.catalog.driver import solve
from malviz.cli.inputs import source_of, tell, with_terminals
from malviz.cli.outputs import MOST_LINES, shown, solved_facts
from malviz.errors import MalvizError
from malviz.formats.opening import open_timetable
from malviz.formats.writers import require_writable, write_atomically
from malviz.runs.run import Options
from malviz.temporal.thinning import Thinning
from malviz.times.timetable import Timetable
from malviz.views.export import exporter
from malviz.words import count


def run(arguments: Namespace) -> int:
    source, output = source_of(arguments), arguments.output
    export = exporter(output) if output else None
    if output:
        require_writable(output, instead_of=arguments.file)
    options = Options(arguments.time_limit, arguments.seed, arguments.iterations, threads=arguments.threads)
    workspace, notes = open_timetable(source)
    tell([workspace.reading, *notes])
    if not (workspace.timetable and workspace.timetable.rows):
        raise MalvizError("The file holds no labels to thin.")
    if not workspace.strict:
        raise MalvizError("In this workspace equal times chain, and only strict timetables can be thinned.")
    drawing, scale, age = (
        with_terminals(workspace.drawing, arguments.terminals),
        workspace.timetable.scale,
        workspace.settings.age,
    )
    network, labels = drawing.network, workspace.timetable.labels(drawing.network)[0]
    thinning = Thinning.of(network, labels if age is None else labels[labels[:, 1] <= age])
    outcome = solve(thinning.instance, "auto", options)
    kept = thinning.restored(outcome.labels)
    timetable, pairs = Timetable.of(network, kept, scale), len(thinning.instance.network.pairs)
    if export:
        write_atomically(output, export(replace(workspace, drawing=drawing, timetable=timetable)))
    facts = solved_facts(outcome, workspace.reading) | {"given": len(labels), "pairs": pairs}
    facts["labels"] = [[u, v, scale.spell(tick)] for u, v, tick in timetable.rows]
    verdict = [
        f"Kept {len(kept):,} of {count(len(labels), 'label')}, for the same {count(pairs, 'pair')}.",
        outcome.summary,
    ]
    rows = [f"{network.edge_name(edge)} at {scale.spell(tick)}" for edge, tick in kept[:MOST_LINES].tolist()]
    print(json.dumps(facts) if arguments.json else shown(verdict, rows, len(kept), output))
    return 0
