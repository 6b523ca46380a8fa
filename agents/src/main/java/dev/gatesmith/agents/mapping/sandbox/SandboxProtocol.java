package dev.gatesmith.agents.mapping.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gatesmith.agents.mapping.program.Operator;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.cell.RoundStatistics;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.operators.RankCut;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** The messages between a sandbox and its child. Both run the same build, so none is versioned. */
public final class SandboxProtocol {
  private static final int CONSTANT_0 = -1;
  private static final int CONSTANT_1 = -2;

  /**
   * Bounds a reply, so that a corrupt one cannot fill the parent's heap. No cover comes near it.
   */
  private static final long MAX_GATES_PER_NODE = 16;

  private static final int MAX_ROUNDS = 10_000;

  private SandboxProtocol() {}

  /**
   * A hash of the library and the graphs. Run folders store it, and resuming compares it, so the
   * bytes that {@link #writeCells} and {@link #writeGraph} write must never change. Send any new
   * field in a message of its own.
   */
  public static String fingerprint(CellLibrary library, List<SubjectGraph> graphs) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(bytes)) {
      writeCells(out, library.usableCells());
      for (SubjectGraph graph : graphs) {
        writeGraph(out, graph);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Program.digest(bytes.toByteArray());
  }

  static void writeCells(DataOutputStream out, List<LibraryCell> cells) throws IOException {
    out.writeInt(cells.size());
    for (LibraryCell cell : cells) {
      writeText(out, cell.name());
      writeGraph(out, SubjectGraph.of(cell.cell().function()));
      out.writeDouble(cell.area());
      for (double delay : cell.delays()) {
        out.writeDouble(delay);
      }
    }
  }

  static List<LibraryCell> readCells(DataInputStream in) throws IOException {
    var cells = new ArrayList<LibraryCell>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = readText(in);
      SubjectGraph function = readGraph(in);
      var builder = new AigBuilder(function.inputCount());
      builder.addOutput(Literal.translate(function.output(0), function.copyTo(builder)));
      double area = in.readDouble();
      var pins = new ArrayList<String>();
      var delays = new ArrayList<Double>();
      for (int pin = 0; pin < function.inputCount(); pin++) {
        pins.add("i" + pin);
        delays.add(in.readDouble());
      }
      cells.add(new LibraryCell(new Cell(name, pins, "o", builder.build()), area, delays));
    }
    return cells;
  }

  static void writeProgram(DataOutputStream out, Program program) throws IOException {
    for (Operator operator : Operator.values()) {
      writeText(out, program.source(operator));
    }
    out.writeInt(program.areaFlowRounds());
    out.writeInt(program.exactAreaRounds());
    out.writeDouble(program.delayPrice());
  }

  static Program readProgram(DataInputStream in) throws IOException {
    var sources = new EnumMap<Operator, String>(Operator.class);
    for (Operator operator : Operator.values()) {
      sources.put(operator, readText(in));
    }
    return new Program(sources, in.readInt(), in.readInt(), in.readDouble());
  }

  static void writeTask(DataOutputStream out, ProgramMapper.Task task) throws IOException {
    writeGraph(out, task.graph());
    out.writeDouble(task.options().delayTarget().time());
    out.writeDouble(task.options().delayTarget().relaxation());
    out.writeBoolean(task.options().delayTarget().isUsers());
    out.writeBoolean(task.options().withinTrees());
    out.writeInt(task.options().maxCuts());
    writeBytes(out, task.bufferedOutputs().toByteArray());
    out.writeBoolean(task.needsRanking());
  }

  static ProgramMapper.Task readTask(DataInputStream in) throws IOException {
    SubjectGraph graph = readGraph(in);
    var target = new DelayTarget(in.readDouble(), in.readDouble(), in.readBoolean());
    var options = new CellMapper.Options(target, in.readBoolean(), Operators.plain(), in.readInt());
    return new ProgramMapper.Task(
        graph, options, BitSet.valueOf(in.readNBytes(in.readInt())), in.readBoolean());
  }

  /** Throws the {@link Rejection} that a verdict may stand for. */
  static void readVerdict(DataInputStream in) throws IOException {
    try {
      Verdict verdict = Verdict.valueOf(in.readUTF());
      if (verdict != Verdict.VALID) {
        throw new Rejection(verdict, in.readUTF());
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("the reply has no verdict", e);
    }
  }

  static void writeSuccess(DataOutputStream out) throws IOException {
    out.writeUTF(Verdict.VALID.name());
  }

  static void writeRejection(DataOutputStream out, Rejection rejection) throws IOException {
    out.writeUTF(rejection.verdict().name());
    out.writeUTF(rejection.reason());
  }

  static void writeNetlist(DataOutputStream out, MappedNetlist netlist, List<LibraryCell> cells)
      throws IOException {
    var numbers = new IdentityHashMap<Cell, Integer>();
    cells.forEach(cell -> numbers.put(cell.cell(), numbers.size()));
    GateNetlist gates = netlist.gates();
    writeSuccess(out);
    out.writeInt(gates.gates().size());
    int signal = gates.inputCount();
    for (GateNetlist.Gate gate : gates.gates()) {
      if (gate instanceof GateNetlist.Instance instance) {
        out.writeInt(Objects.requireNonNull(numbers.get(instance.cell())));
      } else {
        out.writeInt((((GateNetlist.Lut) gate).table()[0] & 1) == 0 ? CONSTANT_0 : CONSTANT_1);
      }
      for (int fanin : gate.fanins()) {
        out.writeInt(fanin);
      }
      out.writeInt(netlist.literal(signal++));
    }
    for (int output : gates.outputs()) {
      out.writeInt(output);
    }
  }

  static void writeEffort(DataOutputStream out, List<RoundStatistics> rounds, long work)
      throws IOException {
    out.writeInt(rounds.size());
    for (RoundStatistics round : rounds) {
      out.writeBoolean(round.isExact());
      out.writeDouble(round.area());
      out.writeDouble(round.delay());
      out.writeDouble(round.inverterShare());
      out.writeDouble(round.changedShare());
      out.writeBoolean(round.isBestSoFar());
    }
    out.writeLong(work);
  }

  /**
   * Reads the reply to a task: the costs of cuts, a verdict, and after a valid one the netlist and
   * the effort. A malformed reply is an IOException.
   */
  static ProgramMapper.Result readReply(
      DataInputStream in, List<LibraryCell> cells, ProgramMapper.Task task) throws IOException {
    // Each pair of the fanins' cuts, the trivial ones included, gets at most three costs.
    long cuts = task.options().maxCuts() + RankCut.MAX_EXTRA_CUTS + 1L;
    CutCosts costs = CutCosts.read(in, 1 + 3 * cuts * cuts * task.graph().choiceCount());
    readVerdict(in);
    MappedNetlist netlist = readNetlist(in, cells, task.graph());
    int count = in.readInt();
    if (count > MAX_ROUNDS) {
      throw new IOException("the reply has too many rounds");
    }
    var rounds = new ArrayList<RoundStatistics>();
    while (rounds.size() < count) {
      rounds.add(
          new RoundStatistics(
              in.readBoolean(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readBoolean()));
    }
    return new ProgramMapper.Result(netlist, costs, rounds, in.readLong());
  }

  /** Builds the netlist from the parent's own cells. */
  private static MappedNetlist readNetlist(
      DataInputStream in, List<LibraryCell> cells, SubjectGraph graph) throws IOException {
    try {
      long limit = MAX_GATES_PER_NODE * ((long) graph.nodeCount() + graph.outputCount());
      var builder = new MappedNetlist.Builder(graph.inputCount());
      for (long left = Objects.checkIndex(in.readInt(), limit); left > 0; left--) {
        int number = in.readInt();
        if (number == CONSTANT_0 || number == CONSTANT_1) {
          builder.addLut(new long[] {number == CONSTANT_0 ? 0 : -1}, new int[0], in.readInt());
        } else {
          LibraryCell cell = cells.get(number);
          builder.addCell(cell.cell(), readInts(in, cell.inputCount()), in.readInt());
        }
      }
      return builder.build(readInts(in, graph.outputCount()));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException("the reply is no netlist", e);
    }
  }

  private static void writeGraph(DataOutputStream out, SubjectGraph graph) throws IOException {
    out.writeInt(graph.inputCount());
    out.writeInt(graph.nodeCount() - graph.firstGate());
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      out.writeInt(graph.endChoice(gate) - graph.firstChoice(gate));
      for (int form = graph.firstChoice(gate); form < graph.endChoice(gate); form++) {
        out.writeInt(graph.fanin0(form));
        out.writeInt(graph.fanin1(form));
        out.writeBoolean(graph.isNegated(form));
      }
    }
    out.writeInt(graph.outputCount());
    for (int i = 0; i < graph.outputCount(); i++) {
      out.writeInt(graph.output(i));
    }
  }

  private static SubjectGraph readGraph(DataInputStream in) throws IOException {
    var builder = new SubjectGraph.Builder(in.readInt());
    for (int gates = in.readInt(); gates > 0; gates--) {
      for (int forms = in.readInt(); forms > 0; forms--) {
        builder.addChoice(in.readInt(), in.readInt(), in.readBoolean());
      }
      builder.endGate();
    }
    return builder.build(readInts(in, in.readInt()));
  }

  private static int[] readInts(DataInputStream in, int count) throws IOException {
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      values[i] = in.readInt();
    }
    return values;
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    writeBytes(out, text.getBytes(UTF_8));
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }

  private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }
}
