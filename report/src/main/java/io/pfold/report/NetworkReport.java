package io.pfold.report;

import io.pfold.report.page.Answers;
import io.pfold.report.page.NetworkTables;
import io.pfold.report.page.Page;
import io.pfold.report.page.Unit;
import java.util.List;

/** The report on a network: the verdict, the picture and the tables. */
final class NetworkReport {
    private NetworkReport() {}

    static Page of(Answers answers) {
        Page page = ReportSections.begin("Network of states", answers, List.of());
        NetworkTables network = new NetworkTables(answers);
        List<NetworkTables.Table> tables = network.all();
        if (!tables.isEmpty()) {
            page.network(
                    network,
                    "A circle's size shows its population, and an arrow's width its flux. The figures are rates, "
                            + "in " + Unit.ofRate(answers).name()
                            + ": passages straight to the next state, over the time since the first was last visited.");
        }
        for (NetworkTables.Table table : tables) {
            page.paragraph(table.heading())
                    .table(
                            table.rows().get(0),
                            table.rows().subList(1, table.rows().size()));
        }
        return RunDetails.addTo(page, answers);
    }
}
