package org.levee.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.levee.internal.problem.Problem;
import org.levee.internal.result.Result;
import org.levee.internal.result.Verdict;
import org.levee.spi.Box;

class BrowserTest {
  @TempDir Path folder;
  private final AtomicInteger served = new AtomicInteger();
  private HttpServer server;
  private String markup;

  @BeforeEach
  void listenOnLoopback() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          served.incrementAndGet();
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    markup =
        "<b id=x>\"'&amp;</title></text></svg><script>console.error('ran')</script><img src=http://127.0.0.1:"
            + server.getAddress().getPort()
            + "/>";
  }

  @AfterEach
  void stopListening() {
    server.stop(0);
  }

  @Test
  void aReportLoadsNothingAndItsNamesStayText() throws IOException, InterruptedException {
    Problem problem =
        Cases.problem(markup, List.of(markup, "\ud800\u202e", "z"), "u" + markup, true);
    Verdict open =
        new Verdict.Inconclusive(
            markup,
            List.of(Box.point(0.5, 0, 0)),
            List.of(markup),
            List.of(List.of(0.1, 0.2, 0.3, 0.0)));
    Result own = Cases.scenario(problem, open);
    String html =
        Report.html(
            own,
            List.of(own, Cases.cover(problem, new Verdict.Certified(), "a+b.?")),
            Optional.of(Cases.HALVING),
            List.of(Cases.TEN_OVER_N, new Cases.Reciprocal(markup, 100)));

    Chromium.Visit visit = Chromium.open(html, folder);

    assertThat(visit.console()).isEmpty();
    assertThat(visit.requests()).isEmpty();
    assertThat(served).hasValue(0);
    String asText = markup.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    assertThat(visit.document())
        .contains(
            "<h1>" + asText + "</h1>",
            "<th>" + asText + "</th>",
            "&lt;b id=x&gt;\"'&amp;amp;",
            "Figure 9. ")
        .doesNotContain("<script", "<img", "<b id", "\u202e");
  }

  /** Shows that the test above can fail: it sees both kinds of harm when they are there. */
  @Test
  void theSameMarkupDoesHarmWhenItIsNotEscaped() throws IOException, InterruptedException {
    Chromium.Visit visit = Chromium.open("<!DOCTYPE html>" + markup.replace("/>", "/ >"), folder);

    assertThat(visit.console()).anyMatch(line -> line.contains("ran"));
    assertThat(visit.requests()).isNotEmpty().allMatch(address -> address.contains("127.0.0.1"));
    assertThat(served).hasPositiveValue();
  }
}
