package polder.scenario;

import java.time.Instant;
import java.util.List;

/**
 * What one participant sent in.
 *
 * @param id unique among the proposals
 * @param participant the secret by which that phone is known, which no other may see
 * @param colour the author's, as 0xRRGGBB
 * @param layers none for a bare comment
 */
public record Proposal(
    String id,
    String participant,
    String author,
    int colour,
    String comment,
    Instant time,
    List<Layer> layers) {
  public Proposal {
    layers = List.copyOf(layers);
  }
}
