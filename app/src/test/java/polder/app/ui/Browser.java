package polder.app.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Chromium as a phone with a touch screen, which can reach nothing but this computer. */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;

  Browser(String url) {
    var options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--lang=en")
            .setExperimentalOption(
                "mobileEmulation",
                Map.of(
                    "deviceMetrics",
                    Map.of("width", 390, "height", 780, "pixelRatio", 2, "touch", true)));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    driver.get(url);
  }

  private static File onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError(program + " is not installed"));
  }

  org.openqa.selenium.WebElement find(String selector) {
    await(
        selector,
        () ->
            driver.findElements(By.cssSelector(selector)).stream()
                .anyMatch(org.openqa.selenium.WebElement::isDisplayed));
    return driver.findElement(By.cssSelector(selector));
  }

  void await(String what, BooleanSupplier condition) {
    for (long deadline = System.nanoTime() + 40_000_000_000L;
        !condition.getAsBoolean();
        LockSupport.parkNanos(50_000_000)) {
      assertThat(System.nanoTime()).as("waiting for %s", what).isLessThan(deadline);
    }
  }

  void awaitText(String selector, String text) {
    await(
        text,
        () ->
            String.valueOf(
                    driver.executeScript(
                        "return document.querySelector(arguments[0])?.textContent", selector))
                .contains(text));
  }

  /** Touches an element, at shares of its width and height. */
  void tap(String selector, double across, double down) {
    var box = find(selector).getRect();
    driver.executeCdpCommand(
        "Input.dispatchTouchEvent",
        Map.of(
            "type",
            "touchStart",
            "touchPoints",
            List.of(Map.of("x", box.x + across * box.width, "y", box.y + down * box.height))));
    driver.executeCdpCommand(
        "Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
  }

  void tap(String selector) {
    tap(selector, 0.5, 0.5);
  }

  void join(String name) {
    find("#name").sendKeys(name);
    tap("#enter");
    find(".leaflet-tile-loaded");
  }

  /** Taps the corners, each as shares of the map's width and height. */
  void draw(String kind, double... shares) {
    tap("[data-kind=" + kind + "]");
    find("#draft");
    for (int i = 0; i < shares.length; i += 2) {
      int corners = i / 2 + 1;
      tap("#map", shares[i], shares[i + 1]);
      await("a corner", () -> driver.findElements(By.className("corner")).size() == corners);
    }
  }

  void setOnline(boolean online) {
    driver.executeCdpCommand("Network.enable", Map.of());
    driver.executeCdpCommand(
        "Network.setBlockedURLs",
        Map.of("urls", online ? List.of() : List.of("*/proposals", "*/state*")));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
