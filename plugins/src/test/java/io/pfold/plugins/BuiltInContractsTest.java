package io.pfold.plugins;

import io.pfold.spi.BasisFamily;
import io.pfold.spi.Column;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.Envelope;
import io.pfold.spi.Schema;
import io.pfold.spi.Simulator;
import io.pfold.testkit.BasisFamilyContract;
import io.pfold.testkit.CvGeneratorContract;
import io.pfold.testkit.EnvelopeContract;
import io.pfold.testkit.SimulatorContract;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.FieldSource;

/** Every registered plugin passes the kit. The readers do so beside their sample files. */
class BuiltInContractsTest {
    @Nested
    @ParameterizedClass
    @FieldSource("ALL")
    class Bases extends BasisFamilyContract {
        static final Iterable<BasisFamily> ALL = ServiceLoader.load(BasisFamily.class);

        @Parameter
        BasisFamily family;

        @Override
        protected BasisFamily plugin() {
            return family;
        }
    }

    @Nested
    @ParameterizedClass
    @FieldSource("ALL")
    class Envelopes extends EnvelopeContract {
        static final Iterable<Envelope> ALL = ServiceLoader.load(Envelope.class);

        @Parameter
        Envelope envelope;

        @Override
        protected Envelope plugin() {
            return envelope;
        }
    }

    @Nested
    @ParameterizedClass
    @FieldSource("ALL")
    class Simulators extends SimulatorContract {
        static final Iterable<Simulator> ALL = ServiceLoader.load(Simulator.class);

        @Parameter
        Simulator simulator;

        @Override
        protected Simulator plugin() {
            return simulator;
        }

        @Override
        protected Map<String, String> settings() {
            return simulator.name().equals("command") ? Map.of("command", "true") : Map.of();
        }
    }

    @Nested
    @ParameterizedClass
    @FieldSource("ALL")
    class Generators extends CvGeneratorContract {
        static final Iterable<CvGenerator> ALL = ServiceLoader.load(CvGenerator.class);

        @Parameter
        CvGenerator generator;

        @Override
        protected CvGenerator plugin() {
            return generator;
        }

        @Override
        protected boolean takesNearestImages() {
            return !generator.name().equals("position");
        }

        @Override
        protected List<String> arguments() {
            return switch (generator.name()) {
                case "bridge" -> List.of("name NA", "name CL", "name OW", "0.35");
                case "centre_distance" -> List.of("resid 1", "name NA", "mass");
                case "coordination" -> List.of("ions", "name OW", "0.35");
                case "hbonds" -> List.of("protein", "water");
                case "native_contacts" -> List.of("reference.pdb", "all", "2");
                case "nearest", "neighbour" -> List.of("ions", "name OW", "3");
                case "rg" -> List.of("protein");
                case "angle" -> List.of("1", "2", "4");
                case "contact" -> List.of("1", "9", "0.5");
                case "contacts", "distances" -> List.of("name CA");
                case "dihedral" -> List.of("1", "2", "4", "6");
                case "distance" -> List.of("1", "9");
                case "position" -> List.of("3", "y");
                case "rmsd" -> List.of("reference.pdb");
                default -> List.of();
            };
        }

        @Override
        protected Schema schema() {
            return generator.name().equals("columns")
                    ? Schema.ofColumns(List.of(Column.of("d"), new Column("phi", Column.Role.VALUE, 360)))
                    : super.schema();
        }
    }
}
