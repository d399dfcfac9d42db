package polder.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.function.Function;
import javafx.scene.paint.Color;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.style.PolygonSymbolizer;
import org.geotools.api.style.Rule;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.styling.StyleBuilder;
import polder.scenario.Operation;
import polder.scenario.geo.Crs;
import polder.styles.StyleSheets;

/**
 * The rules by which shapes are drawn, as a GeoTools style over features. Making one loads
 * GeoTools, so do that off the JavaFX thread.
 */
final class MapStyle {
  record Look(Color fill, Color stroke, double width) {}

  private final SimpleFeatureType type;
  private final List<Rule> rules = new ArrayList<>();

  MapStyle() {
    Crs.prepare();
    var attributes = new SimpleFeatureTypeBuilder();
    attributes.setName("shape");
    attributes.add("colour", String.class);
    attributes.add("alpha", Double.class);
    attributes.add("operation", String.class);
    attributes.add("selected", Boolean.class);
    attributes.add("applies", Boolean.class);
    type = attributes.buildFeatureType();
    Properties sheet = StyleSheets.properties("shapes");
    var builder = new StyleBuilder();
    try {
      for (String name : sheet.getProperty("rules").split(" ", -1)) {
        Rule rule =
            builder.createRule(
                builder.createPolygonSymbolizer(
                    builder.createStroke(
                        ECQL.toExpression(sheet.getProperty(name + ".stroke")),
                        ECQL.toExpression(sheet.getProperty(name + ".width"))),
                    builder.createFill(
                        builder.attributeExpression("colour"),
                        ECQL.toExpression(sheet.getProperty(name + ".fill")))));
        rule.setFilter(ECQL.toFilter(sheet.getProperty(name + ".filter")));
        rules.add(rule);
      }
    } catch (CQLException e) {
      throw new IllegalStateException("The map's style is damaged.", e);
    }
    lookOf(
        Operation.Colour.DEFAULT,
        false,
        true); // loads the rest of GeoTools' classes on this thread
  }

  Look lookOf(Operation operation, boolean selected, boolean applies) {
    int argb = operation.shownColour();
    SimpleFeature feature =
        SimpleFeatureBuilder.build(
            type,
            List.of(
                String.format(Locale.ROOT, "#%06X", argb & 0xFF_FFFF),
                (argb >>> 24) / 255.0,
                operation.kind().label(),
                selected,
                applies),
            "shape");
    var symbol =
        (PolygonSymbolizer)
            rules.stream()
                .filter(rule -> rule.getFilter().evaluate(feature))
                .findFirst()
                .orElseThrow()
                .symbolizers()
                .get(0);
    Function<Expression, String> text = expression -> expression.evaluate(feature, String.class);
    return new Look(
        Color.web(
            text.apply(symbol.getFill().getColor()),
            symbol.getFill().getOpacity().evaluate(feature, Double.class)),
        Color.web(text.apply(symbol.getStroke().getColor())),
        symbol.getStroke().getWidth().evaluate(feature, Double.class));
  }
}
