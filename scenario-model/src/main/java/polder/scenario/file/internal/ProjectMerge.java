package polder.scenario.file.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.scenario.Layer;
import polder.scenario.Minutes;
import polder.scenario.Minutes.Decision;
import polder.scenario.Poll;
import polder.scenario.Project;
import polder.scenario.Proposal;
import polder.scenario.Scenario;
import polder.scenario.Viewpoint;
import polder.scenario.internal.Building;
import polder.scenario.internal.GroundArea;

/**
 * The three-way merge of two versions of a project, "mine" and "theirs", that both come from a
 * base. What one side changed is taken from that side. What both changed differently is a clash,
 * and is taken from mine, except that a change outlives the other side's deletion.
 */
public final class ProjectMerge {
  /** What a clash is about. */
  public enum Subject {
    SYSTEM,
    CLOUDS,
    AREA,
    BUILDING,
    FLOOD,
    PRICES,
    VIEWPOINT,
    SCENARIO,
    LAYER,
    ORDER,
    DECISION
  }

  /**
   * Something that both sides changed differently.
   *
   * @param name that of the viewpoint, scenario or layer, or a proposal's author; else empty
   */
  public record Clash(Subject subject, String name) {}

  private final Project base;
  private final Set<Clash> clashes = new LinkedHashSet<>();
  private final boolean alike;
  private final boolean bothEdited;
  private final Project merged;

  /** Theirs, less the layers of proposals on which mine has decided too. */
  private Project theirs;

  public ProjectMerge(Project base, Project mine, Project theirs) {
    this.base = base;
    this.theirs = theirs;
    alike = sameDesign(mine, theirs);
    bothEdited = !alike && isEdited(mine) && isEdited(theirs);
    Minutes minutes = minutes(mine.minutes());
    merged = design(mine).withMinutes(minutes);
  }

  public Project project() {
    return merged;
  }

  public List<Clash> clashes() {
    return List.copyOf(clashes);
  }

  /** Whether both sides did more than take in proposals and votes and decide on them. */
  public boolean bothEdited() {
    return bothEdited;
  }

  /** Whether two versions differ at most in their minutes and in the scenario on show. */
  public static boolean sameDesign(Project one, Project other) {
    return one.withScenarios(other.scenarios(), other.current())
            .withMinutes(other.minutes())
            .equals(other)
        && one.scenarios().equals(other.scenarios());
  }

  /** Whether the coordinates of one version's shapes mean the same in the other. */
  public static boolean sameSystem(Project one, Project other) {
    return one.georeference().crs().equals(other.georeference().crs());
  }

  private boolean isEdited(Project version) {
    Project rest = version;
    for (Proposal proposal : version.minutes().proposals()) {
      Decision decision = version.minutes().decisions().get(proposal.id());
      if (decision != null && !decision.equals(base.minutes().decisions().get(proposal.id()))) {
        rest = withoutAccepted(rest, proposal, decision);
      }
    }
    return !sameDesign(rest, base);
  }

  /** Without the copies of a proposal's layers that a decision has added since the base. */
  private Project withoutAccepted(Project version, Proposal proposal, Decision decision) {
    if (!decision.accepted()) {
      return version;
    }
    return version.changing(
        decision.scenario(),
        scenario -> {
          List<Layer> layers = new ArrayList<>(scenario.layers());
          for (Layer proposed : proposal.layers()) {
            layers.stream()
                .filter(layer -> isCopy(layer, proposed))
                .filter(
                    layer ->
                        base.scenario(scenario.name())
                            .flatMap(old -> old.layer(layer.id()))
                            .isEmpty())
                .findFirst()
                .ifPresent(layers::remove);
          }
          return scenario.withLayers(layers);
        });
  }

  private static boolean isCopy(Layer layer, Layer of) {
    return layer.name().equals(of.name())
        && layer.operation().equals(of.operation())
        && layer.shapes().equals(of.shapes());
  }

  private Minutes minutes(Minutes mine) {
    Minutes other = theirs.minutes();
    var all = new MinutesMerge(mine);
    Map<String, Decision> before = new HashMap<>();
    for (Proposal proposal : base.minutes().proposals()) {
      before.put(all.add(proposal), base.minutes().decisions().get(proposal.id()));
    }
    Map<String, Decision> decisions = new HashMap<>(mine.decisions());
    for (Proposal proposal : other.proposals()) {
      String id = all.add(proposal);
      Decision decision =
          decision(
              proposal, before.get(id), decisions.get(id), other.decisions().get(proposal.id()));
      decisions.compute(id, (key, own) -> decision);
    }
    Stream.of(base.minutes(), other).flatMap(each -> each.polls().stream()).forEach(all::add);
    mine.polls().forEach(poll -> keepChangedBallots(poll, other, all));
    return new Minutes(all.minutes().proposals(), all.minutes().polls(), decisions);
  }

  /** Where both changed a ballot theirs counts, as the file's journal always has the latest. */
  private void keepChangedBallots(Poll own, Minutes other, MinutesMerge all) {
    Function<Minutes, Map<String, Integer>> ballotsIn =
        minutes ->
            minutes.polls().stream()
                .filter(poll -> poll.id().equals(own.id()))
                .map(Poll::ballots)
                .findFirst()
                .orElse(Map.of());
    Map<String, Integer> before = ballotsIn.apply(base.minutes());
    Map<String, Integer> others = ballotsIn.apply(other);
    own.ballots()
        .forEach(
            (participant, option) -> {
              Integer cast = others.get(participant);
              if (cast == null || cast.equals(before.get(participant))) {
                all.addBallot(own.id(), participant, option);
              }
            });
  }

  private @Nullable Decision decision(
      Proposal proposal,
      @Nullable Decision before,
      @Nullable Decision own,
      @Nullable Decision other) {
    if (Objects.equals(other, before)) {
      return own;
    }
    if (own == null || other == null || own.equals(before)) {
      return own == null || own.equals(before) ? other : own;
    }
    boolean agreed = own.accepted() == other.accepted();
    if (!agreed || own.scenario().equals(other.scenario())) {
      // A dyke that both accepted must not be raised twice, nor one that mine rejected at all.
      Project without = withoutAccepted(theirs, proposal, other);
      boolean reshaped = other.accepted() && !proposal.layers().isEmpty() && without.equals(theirs);
      theirs = without;
      if (!agreed || (reshaped && !alike)) {
        clashes.add(new Clash(Subject.DECISION, proposal.author()));
      }
    }
    return own;
  }

  private Project design(Project mine) {
    if (!sameSystem(mine, theirs)) {
      // Shapes in two coordinate systems cannot be mixed.
      return requireNonNull(
          sameDesign(mine, base)
              ? theirs
              : sameDesign(theirs, base) ? mine : clash(Subject.SYSTEM, "", mine));
    }
    List<Scenario> scenarios =
        ListMerge.of(
            base.scenarios(),
            mine.scenarios(),
            theirs.scenarios(),
            Scenario::name,
            this::scenario,
            () -> {});
    if (scenarios.isEmpty()) {
      scenarios = requireNonNull(clash(Subject.SCENARIO, mine.current(), mine.scenarios()));
    }
    List<String> names = scenarios.stream().map(Scenario::name).toList();
    String shown = mine.current().equals(base.current()) ? theirs.current() : mine.current();
    // Within one system only the units can differ, where one side has corrected them.
    Project placed =
        mine.georeference()
                .equals(
                    pick(
                        Subject.SYSTEM,
                        "",
                        base.georeference(),
                        mine.georeference(),
                        theirs.georeference()))
            ? mine
            : theirs;
    return placed
        .withClouds(
            requireNonNull(pick(Subject.CLOUDS, "", base.clouds(), mine.clouds(), theirs.clouds())))
        .withScenarios(scenarios, names.contains(shown) ? shown : names.get(0))
        .withViewpoints(
            ListMerge.of(
                base.viewpoints(),
                mine.viewpoints(),
                theirs.viewpoints(),
                Viewpoint::name,
                (old, own, other) -> item(Subject.VIEWPOINT, Viewpoint::name, old, own, other),
                () -> {}))
        .withBase(
            mine.base()
                .withBuildings(buildings(mine))
                .withAreas(
                    ListMerge.of(
                        base.base().areas(),
                        mine.base().areas(),
                        theirs.base().areas(),
                        GroundArea::id,
                        (old, own, other) -> item(Subject.AREA, GroundArea::id, old, own, other),
                        () -> {})))
        .withFlood(pick(Subject.FLOOD, "", base.flood(), mine.flood(), theirs.flood()))
        .withPrices(
            requireNonNull(
                pick(Subject.PRICES, "", base.prices(), mine.prices(), theirs.prices())));
  }

  /** Their order means nothing, and they are too many for a {@link ListMerge}. */
  private List<Building> buildings(Project mine) {
    Map<String, Building> old = buildingsById(base);
    Map<String, Building> own = buildingsById(mine);
    Map<String, Building> other = buildingsById(theirs);
    return Stream.concat(own.keySet().stream(), other.keySet().stream())
        .distinct()
        .map(id -> item(Subject.BUILDING, unused -> "", old.get(id), own.get(id), other.get(id)))
        .filter(Objects::nonNull)
        .toList();
  }

  private static Map<String, Building> buildingsById(Project version) {
    Map<String, Building> byId = new LinkedHashMap<>();
    version.base().buildings().forEach(building -> byId.put(building.id(), building));
    return byId;
  }

  private @Nullable Scenario scenario(
      @Nullable Scenario before, @Nullable Scenario own, @Nullable Scenario other) {
    if (own == null || other == null) {
      return item(Subject.SCENARIO, Scenario::name, before, own, other);
    }
    String name = own.name();
    Scenario old = before == null ? Scenario.named(name) : before;
    return new Scenario(
        name,
        requireNonNull(pick(Subject.SCENARIO, name, old.notes(), own.notes(), other.notes())),
        pick(Subject.SCENARIO, name, old.year(), own.year(), other.year()),
        ListMerge.of(
            old.layers(),
            own.layers(),
            other.layers(),
            Layer::id,
            (first, second, third) -> item(Subject.LAYER, Layer::name, first, second, third),
            () -> clashes.add(new Clash(Subject.ORDER, name))));
  }

  private <T> @Nullable T item(
      Subject subject,
      Function<T, String> name,
      @Nullable T before,
      @Nullable T own,
      @Nullable T other) {
    T present = requireNonNull(own == null ? other : own);
    T picked = pick(subject, name.apply(present), before, own, other);
    return picked == null && before != null && !present.equals(before) ? present : picked;
  }

  private <T> @Nullable T pick(
      Subject subject, String name, @Nullable T before, @Nullable T own, @Nullable T other) {
    if (Objects.equals(other, before) || Objects.equals(other, own)) {
      return own;
    }
    return Objects.equals(own, before) ? other : clash(subject, name, own);
  }

  private <T> @Nullable T clash(Subject subject, String name, @Nullable T own) {
    clashes.add(new Clash(subject, name));
    return own;
  }
}
