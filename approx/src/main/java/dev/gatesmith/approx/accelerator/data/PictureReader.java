package dev.gatesmith.approx.accelerator.data;

import dev.gatesmith.circuit.run.BadInputException;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads PGM and PPM, and by ImageIO also PNG, JPEG, BMP, GIF and TIFF. Colour becomes luma. */
public final class PictureReader {
  private static final int MAX_BYTES = 1 << 28;

  private PictureReader() {}

  /** The content decides the format, whatever the file is called. */
  public static Picture read(Path file) {
    String name = file.toString();
    byte[] bytes = bytesOf(file);
    if (bytes.length == 0) {
      throw BadInputException.at(name, 1, "the file is empty");
    }
    return NetpbmReader.recognizes(bytes)
        ? new NetpbmReader(name, bytes).read()
        : decode(name, bytes);
  }

  /** The weights of ITU-R BT.601. */
  static char luma(int red, int green, int blue) {
    return (char) ((299 * red + 587 * green + 114 * blue + 500) / 1000);
  }

  static void requireSize(String name, long width, long height) {
    if (width * height > Workload.MAX_SAMPLES) {
      throw BadInputException.in(
          name,
          "a picture of %s by %s pixels is past the limit of %s; crop it"
              .formatted(width, height, Workload.MAX_SAMPLES));
    }
  }

  private static byte[] bytesOf(Path file) {
    if (Files.isDirectory(file)) {
      throw BadInputException.in(file, "is a folder; name the pictures in it, as in FOLDER/*.png");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw BadInputException.in(file, "is past the limit of " + MAX_BYTES + " bytes");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw BadInputException.in(file, "no such file");
    } catch (AccessDeniedException e) {
      throw BadInputException.in(file, "no permission to read it");
    } catch (IOException e) {
      throw BadInputException.in(file, "cannot be read: " + e.getMessage());
    }
  }

  private static Picture decode(String name, byte[] bytes) {
    ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes));
    Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
    if (!readers.hasNext()) {
      throw BadInputException.at(name, 1, "no picture in PGM, PPM, PNG, JPEG, BMP, GIF or TIFF");
    }
    ImageReader reader = readers.next();
    var warnings = new ArrayList<String>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try (in) {
      reader.setInput(in, true, true);
      requireSize(name, reader.getWidth(0), reader.getHeight(0));
      BufferedImage image = reader.read(0);
      // The JPEG decoder fills in what a file lacks, and only warns.
      if (warnings.stream().anyMatch(PictureReader::tellsOfLoss)) {
        throw new IOException(warnings.get(0));
      }
      return grey(name, image);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      String detail = e.getMessage() == null ? "" : ": " + e.getMessage();
      throw BadInputException.in(name, "the picture is damaged or cut short" + detail);
    } finally {
      reader.dispose();
    }
  }

  private static boolean tellsOfLoss(String warning) {
    return warning.toLowerCase(Locale.ROOT).matches("(?s).*(truncated|premature).*");
  }

  /** Takes stored samples where it can, since {@code getRGB} would apply a gamma to grey ones. */
  private static Picture grey(String name, BufferedImage image) {
    ColorModel model = image.getColorModel();
    int colours = model.getNumColorComponents();
    int bits = model.getComponentSize(0);
    boolean isPlain =
        model instanceof ComponentColorModel && (colours == 1 || colours == 3) && bits <= 16;
    int width = image.getWidth();
    char[] levels = new char[width * image.getHeight()];
    int[] samples = new int[image.getRaster().getNumBands()];
    for (int at = 0; at < levels.length; at++) {
      if (isPlain) {
        image.getRaster().getPixel(at % width, at / width, samples);
        levels[at] = colours == 1 ? (char) samples[0] : luma(samples[0], samples[1], samples[2]);
      } else {
        int rgb = image.getRGB(at % width, at / width);
        levels[at] = luma(rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff);
      }
    }
    return new Picture(name, width, isPlain ? (1 << bits) - 1 : 0xff, levels);
  }
}
