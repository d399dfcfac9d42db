package polder.scenario.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import polder.scenario.Minutes;
import polder.scenario.Poll;
import polder.scenario.Proposal;

/** Proposals, votes and decisions as the project file and its journal hold them. */
final class MinutesJson {
  private MinutesJson() {}

  static Minutes read(JsonNode node, LayerJson layers) {
    Map<String, Minutes.Decision> decisions = new HashMap<>();
    List<Proposal> proposals =
        Json.list(
            node,
            "proposals",
            each -> {
              Proposal proposal = proposal(each, layers);
              if (each.hasNonNull("decision")) {
                decisions.put(
                    proposal.id(),
                    new Minutes.Decision(
                        Json.flag(each.get("decision"), "accepted", false),
                        Json.optionalText(each.get("decision"), "scenario")));
              }
              return proposal;
            });
    return new Minutes(proposals, Json.list(node, "votes", MinutesJson::poll), decisions);
  }

  static Proposal proposal(JsonNode node, LayerJson layers) {
    try {
      return new Proposal(
          Json.text(node, "id"),
          Json.text(node, "participant"),
          Json.text(node, "author"),
          Integer.parseInt(Json.text(node, "colour").replace("#", ""), 16),
          Json.optionalText(node, "comment"),
          Instant.parse(Json.text(node, "time")),
          Json.list(node, "layers", layers::read));
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("a proposal's \"time\" is not a time", e);
    }
  }

  static Poll poll(JsonNode node) {
    JsonNode ballots = node.path("ballots");
    return new Poll(
        Json.text(node, "id"),
        Json.optionalText(node, "question"),
        Json.list(node, "options", JsonNode::asText),
        Json.flag(node, "open", false),
        ballots
            .propertyStream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey, ballot -> (int) Json.number(ballots, ballot.getKey()))));
  }

  static void write(JsonGenerator json, Minutes minutes, LayerJson layers) throws IOException {
    json.writeStartObject();
    json.writeArrayFieldStart("proposals");
    for (Proposal proposal : minutes.proposals()) {
      write(json, proposal, minutes.decisions().get(proposal.id()), layers);
    }
    json.writeEndArray();
    json.writeObjectField("votes", minutes.polls().stream().map(MinutesJson::write).toList());
    json.writeEndObject();
  }

  static void write(
      JsonGenerator json, Proposal proposal, Minutes.@Nullable Decision decision, LayerJson layers)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("id", proposal.id());
    json.writeStringField("participant", proposal.participant());
    json.writeStringField("author", proposal.author());
    json.writeStringField("colour", String.format(Locale.ROOT, "#%06X", proposal.colour()));
    json.writeStringField("time", proposal.time().toString());
    Json.writeIfSet(json, "comment", proposal.comment());
    Json.writeIfSet(json, "decision", decision);
    layers.write(json, proposal.layers());
    json.writeEndObject();
  }

  static ObjectNode write(Poll poll) {
    return Json.MAPPER
        .createObjectNode()
        .put("id", poll.id())
        .put("question", poll.question())
        .putPOJO("options", poll.options())
        .put("open", poll.open())
        .putPOJO("ballots", new TreeMap<>(poll.ballots()));
  }
}
