package polder.scenario;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.scenario.internal.BaseData;

/**
 * Some clouds, read as one, and the scenarios drawn on them.
 *
 * @param clouds absolute paths of files and folders
 * @param current the name of the scenario on show
 * @param flood the water that every scenario faces, if one has been chosen
 */
public record Project(
    Georeference georeference,
    List<Path> clouds,
    List<Scenario> scenarios,
    String current,
    List<Viewpoint> viewpoints,
    @Nullable FloodEvent flood,
    Prices prices,
    Minutes minutes,
    BaseData base) {
  public static final String FIRST_SCENARIO = "Today";

  public Project {
    clouds = clouds.stream().map(cloud -> cloud.toAbsolutePath().normalize()).toList();
    scenarios = List.copyOf(scenarios);
    viewpoints = List.copyOf(viewpoints);
    List<String> names = scenarios.stream().map(Scenario::name).toList();
    if (clouds.isEmpty()) {
      throw new IllegalArgumentException("a project needs a cloud");
    }
    if (Set.copyOf(names).size() < names.size()) {
      throw new IllegalArgumentException("two scenarios have the same name");
    }
    if (!names.contains(current)) {
      throw new IllegalArgumentException("there is no scenario \"" + current + "\"");
    }
  }

  /** With no base data but its clouds. */
  public Project(
      Georeference georeference,
      List<Path> clouds,
      List<Scenario> scenarios,
      String current,
      List<Viewpoint> viewpoints,
      @Nullable FloodEvent flood,
      Prices prices,
      Minutes minutes) {
    this(
        georeference,
        clouds,
        scenarios,
        current,
        viewpoints,
        flood,
        prices,
        minutes,
        BaseData.NONE);
  }

  /** With no workshop held yet. */
  public Project(
      Georeference georeference,
      List<Path> clouds,
      List<Scenario> scenarios,
      String current,
      List<Viewpoint> viewpoints,
      @Nullable FloodEvent flood,
      Prices prices) {
    this(georeference, clouds, scenarios, current, viewpoints, flood, prices, Minutes.NONE);
  }

  public static Project of(Georeference georeference, List<Path> clouds) {
    return new Project(
        georeference,
        clouds,
        List.of(Scenario.named(FIRST_SCENARIO)),
        FIRST_SCENARIO,
        List.of(),
        null,
        Prices.USUAL);
  }

  /** The scenario on show. */
  public Scenario scenario() {
    return scenario(current).orElseThrow();
  }

  public Optional<Scenario> scenario(String name) {
    return scenarios.stream().filter(scenario -> scenario.name().equals(name)).findFirst();
  }

  public Project withClouds(List<Path> value) {
    return new Project(
        georeference, value, scenarios, current, viewpoints, flood, prices, minutes, base);
  }

  public Project withViewpoints(List<Viewpoint> value) {
    return new Project(
        georeference, clouds, scenarios, current, value, flood, prices, minutes, base);
  }

  public Project withFlood(@Nullable FloodEvent value) {
    return new Project(
        georeference, clouds, scenarios, current, viewpoints, value, prices, minutes, base);
  }

  public Project withPrices(Prices value) {
    return new Project(
        georeference, clouds, scenarios, current, viewpoints, flood, value, minutes, base);
  }

  public Project withScenarios(List<Scenario> value, String shown) {
    return new Project(
        georeference, clouds, value, shown, viewpoints, flood, prices, minutes, base);
  }

  public Project withBase(BaseData value) {
    return new Project(
        georeference, clouds, scenarios, current, viewpoints, flood, prices, minutes, value);
  }

  public Project withMinutes(Minutes value) {
    return value.equals(minutes)
        ? this
        : new Project(
            georeference, clouds, scenarios, current, viewpoints, flood, prices, value, base);
  }

  /**
   * With a proposal decided on. If it is accepted, its layers go on top of the scenario on show.
   */
  public Project deciding(Proposal proposal, boolean accepted) {
    Map<String, Minutes.Decision> decisions = new HashMap<>(minutes.decisions());
    decisions.put(proposal.id(), new Minutes.Decision(accepted, current));
    return changing(
            scenario ->
                scenario.adding(
                    accepted ? proposal.layers().stream().map(Layer::copy).toList() : List.of()))
        .withMinutes(new Minutes(minutes.proposals(), minutes.polls(), decisions));
  }

  public Project showing(String name) {
    return withScenarios(scenarios, name);
  }

  /** With the scenario on show changed, or renamed. */
  public Project changing(UnaryOperator<Scenario> change) {
    Scenario changed = change.apply(scenario());
    return withScenarios(
        scenarios.stream()
            .map(scenario -> scenario.name().equals(current) ? changed : scenario)
            .toList(),
        changed.name());
  }

  /** With one scenario changed, if it is still there. The same one stays on show. */
  public Project changing(String name, UnaryOperator<Scenario> change) {
    return name.equals(current)
        ? changing(change)
        : scenario(name).isEmpty() ? this : showing(name).changing(change).showing(current);
  }

  /** With one more scenario, on show, and numbered if its name is taken. */
  public Project adding(Scenario added) {
    String name = added.name();
    for (int number = 2; scenario(name).isPresent(); number++) {
      name = added.name() + " " + number;
    }
    return withScenarios(
        Stream.concat(scenarios.stream(), Stream.of(added.withName(name))).toList(), name);
  }

  /** Without the scenario on show, which must not be the only one. */
  public Project withoutCurrent() {
    List<Scenario> others =
        scenarios.stream().filter(scenario -> !scenario.name().equals(current)).toList();
    return withScenarios(others, others.get(0).name());
  }
}
