package dev.gatesmith.formats.verilog;

import java.util.List;

/** A module elaborated under one set of parameter values, with its ports in order. */
record ElaboratedModule(Scope scope, List<Net> ports, List<String> portNames) {}
