package dev.gatesmith.approx.accelerator.data;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.verify.error.HoldOut;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A user's pictures and rows, fed to the inputs of one design. The window slides over each picture
 * without padding, and each row of the table runs on each picture. Immutable.
 *
 * <pre>{@code
 * var files = new Workload.Files(pictures, Optional.of(new Window(3, 3)), Optional.empty());
 * var workload = new Workload("sobel.v", ports, files, true);
 * Samples forSearch = workload.draw(4096, 1, random);
 * Samples forTheCheck = workload.all();
 * }</pre>
 */
public final class Workload {
  public static final int MAX_SAMPLES = 1 << 23;

  /** The samples times the input bits; their planes then take 256 MB. */
  private static final long MAX_BITS = 1L << 31;

  private static final int MAX_INPUT_WIDTH = Long.SIZE;

  /** Of this many pictures, rows beside pictures, or bands, the third is held out. */
  private static final int GROUP = 4;

  /** Where pictures are too few to spare one, each is cut into this many horizontal bands. */
  private static final int BANDS = 8;

  /** Three bands of a picture this high still hold one window of SSIM. */
  private static final int LEAST_BANDED_HEIGHT = 32;

  /** A varied patch is brighter or darker by up to this share of the range. */
  private static final double USUAL_BRIGHTENING = 0.1;

  /**
   * One varied patch in this many may move by the whole range. Near black and white a small error
   * wraps the output, and a picture may happen to have neither.
   */
  private static final int PATCHES_PER_EXTREME = 4;

  /** The files, as they were read. Without a window, all inputs must make a square one. */
  public record Files(List<Picture> pictures, Optional<Window> window, Optional<Table> table) {
    public static final Files NONE = new Files(List.of(), Optional.empty(), Optional.empty());

    public boolean isEmpty() {
      return pictures.isEmpty() && table.isEmpty();
    }
  }

  /** Output rows of a picture, from {@code top} on, that are all searched. */
  private record Band(Picture picture, int top, int height) {}

  /** Outputs from {@code left} and {@code top} on, with their pixels changed in two ways. */
  private record Patch(
      Picture picture, int left, int top, int width, int height, int mirrors, int brightening) {}

  private final List<Port> inputs;
  private final List<Picture> pictures;
  private final Window window;
  private final int darkest;
  private final int levels;
  private final List<String> notes = new ArrayList<>();

  /** The values of the inputs after the window's. Without a table there is one empty row. */
  private final List<long[]> rows;

  private final boolean holdsOut;
  private final Samples all;

  /** Refuses files that do not fit the design's ports. */
  public Workload(String design, List<Port> ports, Files files, boolean mayHoldOut) {
    inputs = ports.stream().filter(port -> !port.output()).toList();
    pictures = files.pictures;
    requireInputs(design);
    window = pictures.isEmpty() ? new Window(0, 0) : windowOf(design, files);
    Interval range = pictures.isEmpty() ? Interval.BIT : window.pixelRange(design, inputs);
    darkest = range.min().intValue();
    levels = 1 << range.width();
    pictures.forEach(this::requireFit);
    rows = rowsOf(design, files.table);
    long count =
        (pictures.isEmpty() ? 1 : pictures.stream().mapToLong(this::outputsOf).sum()) * rows.size();
    long most = Math.min(MAX_SAMPLES, MAX_BITS / inputs.stream().mapToLong(Port::width).sum());
    if (count > most) {
      throw BadInputException.in(
          design,
          "the data makes %s samples, past the limit of %s; give fewer rows or smaller pictures"
              .formatted(count, most));
    }
    holdsOut = mayHoldOut && count >= HoldOut.FEWEST_VECTORS;
    all = writeAll((int) count);
  }

  /** Every sample, with a frame for each picture and row. */
  public Samples all() {
    return all;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** By the name of each input that the table feeds, the least and the greatest of its values. */
  public Map<String, Interval> tableRanges() {
    var ranges = new HashMap<String, Interval>();
    for (int column = 0; column < rows.get(0).length; column++) {
      int at = column;
      LongSummaryStatistics seen = rows.stream().mapToLong(row -> row[at]).summaryStatistics();
      Port input = inputs.get(window.size() + column);
      if (input.width() < Long.SIZE) {
        ranges.put(
            input.name(),
            new Interval(BigInteger.valueOf(seen.getMin()), BigInteger.valueOf(seen.getMax())));
      }
    }
    return ranges;
  }

  /**
   * About {@code count} random samples, none of them held out. Half of the pictures' are mirrored
   * and made brighter or darker, so that a search cannot fit the few grey levels that a picture's
   * flat areas happen to have. For the same reason, half have a row between two given ones.
   *
   * @param side of the square frames that the samples make; 1 for no frames
   */
  public Samples draw(int count, int side, SplittableRandom random) {
    List<long[]> searchedRows =
        IntStream.range(0, rows.size()).filter(row -> !holdsRow(row)).mapToObj(rows::get).toList();
    var writer = new SampleWriter(inputs, count + side * side);
    if (pictures.isEmpty()) {
      boolean takesAll = searchedRows.size() <= count;
      for (int i = 0; i < Math.min(count, searchedRows.size()); i++) {
        writer.add(searchedRows.get(takesAll ? i : random.nextInt(searchedRows.size())), false);
      }
      return writer.samples();
    }
    List<Band> bands = searchedBands(side);
    for (int drawn = 0, turn = random.nextInt(searchedRows.size()); drawn < count; turn++) {
      Patch patch = randomPatch(bands, side, random.nextBoolean(), random);
      long[] row = searchedRows.get(turn % searchedRows.size());
      if (random.nextBoolean()) {
        row = between(row, searchedRows.get(random.nextInt(searchedRows.size())), random);
      }
      if (side > 1) {
        writer.startFrame("", patch.width, patch.height);
      }
      write(patch, row, writer, y -> false);
      drawn += patch.width * patch.height;
    }
    return writer.samples();
  }

  private void requireInputs(String design) {
    if (inputs.isEmpty()) {
      throw BadInputException.in(
          design, "pictures and rows of numbers need a Verilog module with input ports");
    }
    for (Port input : inputs) {
      if (input.width() > MAX_INPUT_WIDTH) {
        throw BadInputException.in(
            design,
            "input %s has %s bits, past the limit of %s for a number; make it several ports"
                .formatted(Source.quote(input.name()), input.width(), MAX_INPUT_WIDTH));
      }
    }
  }

  private Window windowOf(String design, Files files) {
    int side = (int) Math.round(Math.sqrt(inputs.size()));
    if (files.window.isEmpty() && (files.table.isPresent() || side * side != inputs.size())) {
      throw BadInputException.in(
          design, "say with --window which of the inputs take pixels, as in --window 3x3");
    }
    return files.window.orElse(new Window(side, side));
  }

  private void requireFit(Picture picture) {
    if (picture.width() < window.width() || picture.height() < window.height()) {
      throw BadInputException.in(
          picture.name(),
          "a picture of %s by %s pixels is smaller than the window of %s"
              .formatted(picture.width(), picture.height(), window));
    }
    if (picture.white() != levels - 1 || darkest != 0) {
      notes.add(
          "%s: its levels from 0 to %s become the inputs' %s to %s"
              .formatted(picture.name(), picture.white(), darkest, darkest + levels - 1));
    }
  }

  private List<long[]> rowsOf(String design, Optional<Table> table) {
    List<Port> rest = inputs.subList(window.size(), inputs.size());
    if (table.isPresent() && rest.isEmpty()) {
      throw BadInputException.in(
          table.get().name(),
          "the window takes every input of " + design + ", so no column is used");
    }
    if (table.isEmpty() && !rest.isEmpty()) {
      throw BadInputException.in(
          design,
          "the window of %s leaves inputs without values; give them with --data: %s"
              .formatted(window, Source.abridge(rest.stream().map(Port::name).toList(), ", ")));
    }
    return table.map(given -> given.valuesOf(rest, notes::add)).orElse(List.of(new long[0]));
  }

  private int widthOf(Picture picture) {
    return picture.width() - window.width() + 1;
  }

  private int heightOf(Picture picture) {
    return picture.height() - window.height() + 1;
  }

  private long outputsOf(Picture picture) {
    return (long) widthOf(picture) * heightOf(picture);
  }

  private boolean holdsRow(int row) {
    return holdsOut
        && (pictures.isEmpty()
            ? HoldOut.isHeldOut(row, rows.size())
            : rows.size() >= GROUP && isThird(row));
  }

  private boolean holdsLine(int picture, int y) {
    int height = heightOf(pictures.get(picture));
    return holdsOut
        && (pictures.size() >= GROUP
            ? isThird(picture)
            : height >= LEAST_BANDED_HEIGHT && isThird(y * BANDS / height));
  }

  private static boolean isThird(int index) {
    return index % GROUP == 2;
  }

  private Samples writeAll(int count) {
    var writer = new SampleWriter(inputs, count);
    for (int row = 0; pictures.isEmpty() && row < rows.size(); row++) {
      writer.add(rows.get(row), holdsRow(row));
    }
    for (int index = 0; index < pictures.size(); index++) {
      Picture picture = pictures.get(index);
      var whole = new Patch(picture, 0, 0, widthOf(picture), heightOf(picture), 0, 0);
      for (int row = 0; row < rows.size(); row++) {
        int held = index;
        boolean isRowHeld = holdsRow(row);
        String name = picture.name() + (rows.size() > 1 ? ", row " + (row + 1) : "");
        writer.startFrame(name, whole.width, whole.height);
        write(whole, rows.get(row), writer, y -> isRowHeld || holdsLine(held, y));
      }
    }
    return writer.samples();
  }

  /** The searched bands that are as high as a patch, or else the highest of each picture. */
  private List<Band> searchedBands(int side) {
    var bands = new ArrayList<Band>();
    for (int index = 0; index < pictures.size(); index++) {
      Picture picture = pictures.get(index);
      var own = new ArrayList<Band>();
      for (int top = 0, y = 0; y <= heightOf(picture); y++) {
        if (y == heightOf(picture) || holdsLine(index, y)) {
          own.add(new Band(picture, top, y - top));
          top = y + 1;
        }
      }
      int highest = own.stream().mapToInt(Band::height).max().orElse(0);
      int least = Math.max(1, Math.min(side, highest));
      own.stream().filter(band -> band.height >= least).forEach(bands::add);
    }
    return bands;
  }

  private Patch randomPatch(List<Band> bands, int side, boolean isVaried, SplittableRandom random) {
    Band band = bands.get(0);
    long seen = 0;
    for (Band each : bands) {
      long area = (long) each.height * widthOf(each.picture);
      seen += area;
      band = random.nextLong(seen) < area ? each : band;
    }
    int width = Math.min(side, widthOf(band.picture));
    int height = Math.min(side, band.height);
    int most =
        random.nextInt(PATCHES_PER_EXTREME) == 0 ? levels : (int) (USUAL_BRIGHTENING * levels);
    return new Patch(
        band.picture,
        random.nextInt(widthOf(band.picture) - width + 1),
        band.top + random.nextInt(band.height - height + 1),
        width,
        height,
        isVaried ? random.nextInt(4) : 0,
        isVaried ? random.nextInt(-most, most + 1) : 0);
  }

  /** Carries each rounding error on to the next value, so that a kernel keeps its sum. */
  private static long[] between(long[] one, long[] other, SplittableRandom random) {
    double share = random.nextDouble();
    long[] row = one.clone();
    double carried = 0;
    for (int i = 0; i < row.length; i++) {
      double step = share * ((double) other[i] - one[i]) + carried;
      long whole = one[i] == other[i] ? 0 : Math.round(step);
      row[i] += whole;
      carried = step - whole;
    }
    return row;
  }

  private void write(Patch patch, long[] row, SampleWriter writer, IntPredicate holdsLine) {
    long[] values = new long[inputs.size()];
    System.arraycopy(row, 0, values, window.size(), row.length);
    for (int y = 0; y < patch.height; y++) {
      boolean isHeldOut = holdsLine.test(y);
      for (int x = 0; x < patch.width; x++) {
        for (int tap = 0; tap < window.size(); tap++) {
          values[tap] = pixel(patch, x + tap % window.width(), y + tap / window.width());
        }
        writer.add(values, isHeldOut);
      }
    }
  }

  /** Bit 0 of a patch's mirrors swaps left and right, and bit 1 top and bottom. */
  private int pixel(Patch patch, int x, int y) {
    int across = (patch.mirrors & 1) == 0 ? x : patch.width + window.width() - 2 - x;
    int down = (patch.mirrors & 2) == 0 ? y : patch.height + window.height() - 2 - y;
    long level = patch.picture.level(patch.left + across, patch.top + down);
    int white = patch.picture.white();
    int scaled = (int) (white == levels - 1 ? level : (level * (levels - 1) + white / 2) / white);
    return darkest + Math.max(0, Math.min(levels - 1, scaled + patch.brightening));
  }
}
