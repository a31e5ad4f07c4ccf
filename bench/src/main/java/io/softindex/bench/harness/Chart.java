package io.softindex.bench.harness;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.renderer.category.CategoryItemRenderer;
import org.jfree.chart.renderer.category.StatisticalBarRenderer;
import org.jfree.chart.renderer.category.StatisticalLineAndShapeRenderer;
import org.jfree.data.statistics.DefaultStatisticalCategoryDataset;

/**
 * Figures by series and category, drawn to a PNG file with error bars of one standard deviation.
 * Series and categories appear in the order in which they were first added.
 */
public final class Chart {
  static {
    System.setProperty("java.awt.headless", "true");
  }

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00};

  private static final int WIDTH = 860;

  private final String title;
  private final String unit;
  private final DefaultStatisticalCategoryDataset figures = new DefaultStatisticalCategoryDataset();

  /** Starts an empty chart whose figures are all in one unit. */
  public Chart(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  /** Sets the figure of a series in a category. */
  public void add(String series, String category, Figure figure) {
    figures.add(figure.mean(), figure.deviation(), series, category);
  }

  /** Draws a cluster of horizontal bars for each category. */
  public void writeBars(Path png) throws IOException {
    StatisticalBarRenderer bars = new StatisticalBarRenderer();
    bars.setErrorIndicatorPaint(Color.DARK_GRAY);
    bars.setItemMargin(0.05);
    CategoryPlot plot = plot(new CategoryAxis(), bars);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.getDomainAxis().setMaximumCategoryLabelWidthRatio(0.4f);
    plot.getDomainAxis().setLowerMargin(0.02);
    plot.getDomainAxis().setUpperMargin(0.02);
    write(plot, png, 130 + figures.getColumnCount() * (12 + 12 * figures.getRowCount()));
  }

  /** Draws a line for each series, over evenly spaced categories. */
  public void writeLines(Path png, String categoryAxis) throws IOException {
    StatisticalLineAndShapeRenderer lines = new StatisticalLineAndShapeRenderer();
    lines.setAutoPopulateSeriesStroke(false);
    lines.setDefaultStroke(new BasicStroke(2));
    write(plot(new CategoryAxis(categoryAxis), lines), png, 420);
  }

  private CategoryPlot plot(CategoryAxis categories, CategoryItemRenderer renderer) {
    for (int series = 0; series < figures.getRowCount(); series++) {
      renderer.setSeriesPaint(series, new Color(COLOURS[series % COLOURS.length]));
    }
    CategoryPlot plot = new CategoryPlot(figures, categories, new NumberAxis(unit), renderer);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    plot.setOutlineVisible(false);
    categories.setTickLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    return plot;
  }

  private void write(CategoryPlot plot, Path png, int height) throws IOException {
    JFreeChart chart = new JFreeChart(title, new Font(Font.SANS_SERIF, Font.BOLD, 15), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.getLegend().setFrame(BlockBorder.NONE);
    ChartUtils.saveChartAsPNG(png.toFile(), chart, WIDTH, height);
  }
}
