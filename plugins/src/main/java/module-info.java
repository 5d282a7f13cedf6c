/**
 * The built-in plugins. Nothing is exported: they are found with {@link java.util.ServiceLoader}, as any others are.
 */
@org.jspecify.annotations.NullMarked
module io.pfold.plugins {
    requires ch.randelshofer.fastdoubleparser;
    requires com.fasterxml.jackson.core;
    requires com.ning.compress.lzf;
    requires org.apache.commons.lang3;
    requires org.slf4j;
    requires io.jhdf;
    requires io.pfold.spi;
    requires it.unimi.dsi.fastutil.core;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.sampling;
    requires org.apache.commons.rng.simple;

    provides io.pfold.spi.BasisFamily with
            io.pfold.plugins.basis.Chebyshev,
            io.pfold.plugins.basis.Monomial,
            io.pfold.plugins.basis.PiecewiseLinear;
    provides io.pfold.spi.CvGenerator with
            io.pfold.plugins.cv.Angle,
            io.pfold.plugins.cv.Bridge,
            io.pfold.plugins.cv.CentreDistance,
            io.pfold.plugins.cv.Coordination,
            io.pfold.plugins.cv.HydrogenBonds,
            io.pfold.plugins.cv.NativeContacts,
            io.pfold.plugins.cv.Nearest,
            io.pfold.plugins.cv.Neighbour,
            io.pfold.plugins.cv.RadiusOfGyration,
            io.pfold.plugins.cv.Columns,
            io.pfold.plugins.cv.Contact,
            io.pfold.plugins.cv.Contacts,
            io.pfold.plugins.cv.Dihedral,
            io.pfold.plugins.cv.Dihedrals,
            io.pfold.plugins.cv.Torsions,
            io.pfold.plugins.cv.Distance,
            io.pfold.plugins.cv.Distances,
            io.pfold.plugins.cv.Position,
            io.pfold.plugins.cv.Rmsd;
    provides io.pfold.spi.TrajectoryReader with
            io.pfold.plugins.reader.binary.DcdReader,
            io.pfold.plugins.reader.binary.NetcdfReader,
            io.pfold.plugins.reader.binary.TrrReader,
            io.pfold.plugins.reader.binary.XtcReader,
            io.pfold.plugins.reader.hdf5.Hdf5Reader,
            io.pfold.plugins.reader.numpy.NpyReader,
            io.pfold.plugins.reader.numpy.NpzReader,
            io.pfold.plugins.reader.table.ColvarsReader,
            io.pfold.plugins.reader.table.CpptrajReader,
            io.pfold.plugins.reader.table.PlumedReader,
            io.pfold.plugins.reader.table.TableReader,
            io.pfold.plugins.reader.table.XvgReader,
            io.pfold.plugins.reader.text.GroReader,
            io.pfold.plugins.reader.text.LammpsReader,
            io.pfold.plugins.reader.text.MmcifReader,
            io.pfold.plugins.reader.text.PdbReader,
            io.pfold.plugins.reader.text.PrmtopReader,
            io.pfold.plugins.reader.text.PsfReader,
            io.pfold.plugins.reader.text.XyzReader;
    provides io.pfold.spi.Envelope with
            io.pfold.plugins.envelope.Exponential,
            io.pfold.plugins.envelope.Sigmoid;
    provides io.pfold.spi.Simulator with
            io.pfold.plugins.system.BeadProtein,
            io.pfold.plugins.system.CommandSimulator,
            io.pfold.plugins.system.DoubleWell,
            io.pfold.plugins.system.MullerBrown,
            io.pfold.plugins.system.Radial,
            io.pfold.plugins.system.ThreeWell,
            io.pfold.plugins.system.TwoChannel;
}
