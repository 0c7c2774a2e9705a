"""Months, weekdays and time zones by name."""


def _numbered(*languages: str, first: int, lengths: tuple[int, ...]) -> dict[str, int]:
    """The names, and those of their abbreviations that have one meaning."""
    meanings: dict[str, set[int]] = {}
    for names in languages:
        for number, name in enumerate(names.split(), first):
            for word in (name, *(name[:length] for length in lengths)):
                meanings.setdefault(word, set()).add(number)
    return {word: min(numbers) for word, numbers in meanings.items() if len(numbers) == 1}


MONTHS = _numbered(
    "january february march april may june july august september october november december",
    "januar februar märz april mai juni juli august september oktober november dezember",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "januari februari maart april mei juni juli augustus september oktober november december",
    first=1,
    lengths=(3, 4, 5),
) | {"mrz": 3, "mrt": 3}
WEEKDAYS = _numbered(
    "monday tuesday wednesday thursday friday saturday sunday",
    "montag dienstag mittwoch donnerstag freitag samstag sonntag",
    first=0,
    lengths=(2, 3, 4, 5),
) | _numbered(
    "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "lunes martes miércoles jueves viernes sábado domingo",
    "lunedì martedì mercoledì giovedì venerdì sabato domenica",
    first=0,
    lengths=(3,),
)
# Hours ahead of UTC. CST, IST, BST and AST are missing because each names several zones.
ZONES = {
    name: hours
    for hours, names in {
        -10: "hst",
        -9: "akst",
        -8: "pst akdt",
        -7: "mst pdt",
        -6: "mdt",
        -5: "est cdt",
        -4: "edt",
        0: "z ut utc gmt wet",
        1: "cet mez west wat",
        2: "cest mesz eet sast",
        3: "eest msk eat",
        8: "hkt sgt awst",
        9: "jst kst",
        9.5: "acst",
        10: "aest",
        11: "aedt",
        12: "nzst",
        13: "nzdt",
    }.items()
    for name in names.split()
}

# In seconds.
SPANS = {
    word: seconds
    for seconds, text in (
        (1, "s sec secs second seconds sek sekunde sekunden seconde secondes segundos secondi сек"),
        (60, "m ' mn min mins minute minutes minuten minuto minutos minuti minuut minuter minut minuty мин минут"),
        (3600, "h hr hrs hour hours std stunde stunden heure heures hora horas ora ore u uur uren tim timmar godz ч"),
        (86_400, "d day days tag tage jour jours día días dia dias giorno giorni dag dagen"),
    )
    for word in text.split()
}
