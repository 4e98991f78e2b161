# `stap inspect` proposes these choices, with the variables, axes and array that it finds in a file.
title: A first look at a recording
detector: local
algorithms: [lsmi]
