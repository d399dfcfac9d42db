package polder.gl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL20C.GL_COMPILE_STATUS;
import static org.lwjgl.opengl.GL20C.GL_FRAGMENT_SHADER;
import static org.lwjgl.opengl.GL20C.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL20C.GL_VERTEX_SHADER;
import static org.lwjgl.opengl.GL20C.glAttachShader;
import static org.lwjgl.opengl.GL20C.glCompileShader;
import static org.lwjgl.opengl.GL20C.glCreateProgram;
import static org.lwjgl.opengl.GL20C.glCreateShader;
import static org.lwjgl.opengl.GL20C.glDeleteProgram;
import static org.lwjgl.opengl.GL20C.glDeleteShader;
import static org.lwjgl.opengl.GL20C.glGetProgramInfoLog;
import static org.lwjgl.opengl.GL20C.glGetProgrami;
import static org.lwjgl.opengl.GL20C.glGetShaderInfoLog;
import static org.lwjgl.opengl.GL20C.glGetShaderi;
import static org.lwjgl.opengl.GL20C.glGetUniformLocation;
import static org.lwjgl.opengl.GL20C.glLinkProgram;
import static org.lwjgl.opengl.GL20C.glShaderSource;
import static org.lwjgl.opengl.GL20C.glUniform1f;
import static org.lwjgl.opengl.GL20C.glUniform1i;
import static org.lwjgl.opengl.GL20C.glUniform2f;
import static org.lwjgl.opengl.GL20C.glUniform2i;
import static org.lwjgl.opengl.GL20C.glUniform3f;
import static org.lwjgl.opengl.GL20C.glUniform4fv;
import static org.lwjgl.opengl.GL20C.glUniform4iv;
import static org.lwjgl.opengl.GL20C.glUseProgram;
import static org.lwjgl.opengl.GL30C.GL_INTERLEAVED_ATTRIBS;
import static org.lwjgl.opengl.GL30C.glTransformFeedbackVaryings;
import static org.lwjgl.opengl.GL43C.GL_COMPUTE_SHADER;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import polder.cloud.Xyz;
import polder.gl.internal.TextureUnit;

/** A linked shader program. Sources are resources, which may {@code #include} each other. */
final class Program {
  private static final Pattern INCLUDE = Pattern.compile("#include \"(.+)\"");

  private final int id = glCreateProgram();
  private final Map<String, Integer> locations = new HashMap<>();

  private Program() {}

  static Program compute(String source, String... defines) {
    return new Program().attach(GL_COMPUTE_SHADER, 430, source, defines).link();
  }

  static Program drawing(String vertex, String fragment, String... defines) {
    return new Program()
        .attach(GL_VERTEX_SHADER, 330, vertex, defines)
        .attach(GL_FRAGMENT_SHADER, 330, fragment, defines)
        .link();
  }

  /** A vertex shader whose one output is captured in a buffer. */
  static Program capturing(String vertex, String output, String... defines) {
    Program program = new Program().attach(GL_VERTEX_SHADER, 330, vertex, defines);
    glTransformFeedbackVaryings(program.id, output, GL_INTERLEAVED_ATTRIBS);
    return program.link();
  }

  private static String source(String name) {
    try (InputStream input = requireNonNull(Program.class.getResourceAsStream(name), name)) {
      return INCLUDE
          .matcher(new String(input.readAllBytes(), UTF_8))
          .replaceAll(match -> Matcher.quoteReplacement(source(match.group(1))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Program attach(int stage, int version, String name, String[] defines) {
    int shader = glCreateShader(stage);
    glShaderSource(
        shader,
        "#version "
            + version
            + " core\n"
            + Arrays.stream(defines)
                .map(define -> "#define " + define + "\n")
                .collect(Collectors.joining())
            + source(name));
    glCompileShader(shader);
    if (glGetShaderi(shader, GL_COMPILE_STATUS) == 0) {
      throw new GlException(
          "the driver rejects " + name + " (" + glGetShaderInfoLog(shader).strip() + ")", null);
    }
    glAttachShader(id, shader);
    glDeleteShader(shader);
    return this;
  }

  private Program link() {
    glLinkProgram(id);
    if (glGetProgrami(id, GL_LINK_STATUS) == 0) {
      throw new GlException(
          "the driver rejects a shader (" + glGetProgramInfoLog(id).strip() + ")", null);
    }
    use();
    for (TextureUnit slot : TextureUnit.values()) {
      setInt(slot.uniform, slot.unit);
    }
    return this;
  }

  Program use() {
    glUseProgram(id);
    return this;
  }

  private int location(String name) {
    return locations.computeIfAbsent(name, key -> glGetUniformLocation(id, key));
  }

  Program setInt(String name, int value) {
    glUniform1i(location(name), value);
    return this;
  }

  void delete() {
    glDeleteProgram(id);
  }

  /** An array of vec4. */
  Program setRows(String name, float[] values) {
    glUniform4fv(location(name), values);
    return this;
  }

  /** An array of ivec4. */
  Program setRows(String name, int[] values) {
    glUniform4iv(location(name), values);
    return this;
  }

  Program setInts(String name, int x, int y) {
    glUniform2i(location(name), x, y);
    return this;
  }

  Program set(String name, double value) {
    glUniform1f(location(name), (float) value);
    return this;
  }

  Program set(String name, double x, double y) {
    glUniform2f(location(name), (float) x, (float) y);
    return this;
  }

  Program set(String name, Xyz value) {
    glUniform3f(location(name), (float) value.x(), (float) value.y(), (float) value.z());
    return this;
  }
}
