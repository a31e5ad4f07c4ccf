package io.softindex.calcite.internal.shell;

import io.softindex.calcite.internal.shell.csv.ImportListener;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A progress bar on a terminal, which leaves no trace when it closes. */
final class ProgressLine implements ImportListener.Progress {
  /** Clears the line that the cursor is on. */
  static final String ERASE = "\r\u001b[K";

  private static final int WIDTH = 72;

  private final PrintWriter terminal;
  private final ProgressBar bar;

  ProgressLine(String activity, long bytes, PrintWriter terminal) {
    this.terminal = terminal;
    this.bar =
        new ProgressBarBuilder()
            .setTaskName(activity)
            .setInitialMax(bytes)
            .setUnit(" MiB", 1 << 20)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .setConsumer(
                new DelegatingProgressBarConsumer(
                    line -> terminal.append(ERASE + line).flush(), WIDTH))
            .build();
  }

  @Override
  public void reach(long bytes) {
    bar.stepTo(bytes);
  }

  @Override
  public void close() {
    bar.close();
    terminal.append(ERASE).flush();
  }
}
