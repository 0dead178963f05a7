package io.sqltcg.fuzz;

import io.sqltcg.zinc.syntax.Location;
import io.sqltcg.zinc.syntax.ModelException;
import io.sqltcg.zinc.syntax.Parser;
import io.sqltcg.zinc.syntax.Source;
import io.sqltcg.zinc.types.Checker;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** For Jazzer: any bytes give a checked model, or a mistake with a place. */
public final class ModelTarget {
  private ModelTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    try {
      Checker.check(Parser.parse(Source.read("fuzz.mzn", new ByteArrayInputStream(bytes))));
    } catch (IOException notText) {
      // A refusal by name is a right answer.
    } catch (ModelException mistake) {
      Location place = mistake.location();
      if (place.start() > place.end() || place.start() > place.source().text().length()) {
        throw new AssertionError("the place lies outside the text", mistake);
      }
    }
  }
}
