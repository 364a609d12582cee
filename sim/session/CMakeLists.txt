tm16_folder(session USES base SOURCES
    session.c journal.c trace.c call_time.c commands.c settings.c uart.c
    assumptions.c bounce.c circuit_notes.c diagnosis.c darkness.c flicker.c tally.c link.c link_causes.c excerpt.c survey.c wiring.c
    panel/settled.c panel/evidence.c panel/layout.c panel/projection.c panel/solver.c panel/order.c
    panel/alternatives.c panel/rewiring.c panel/lamps.c)
