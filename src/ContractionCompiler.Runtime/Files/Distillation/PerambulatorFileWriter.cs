using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files.Hdf5;
using ContractionCompiler.Runtime.Vectors;
using static ContractionCompiler.Runtime.Files.PerambulatorHeader;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Writes our own layout of perambulators, one class of source slices at a time.</summary>
internal sealed class PerambulatorFileWriter : IDisposable
{
    private readonly Hdf5Writer writer;
    private readonly PerambulatorHeader header;
    private readonly ChecksummedArrayWriter perambulator;
    private readonly ChecksummedArrayWriter? solutions;

    private PerambulatorFileWriter(Hdf5Writer writer, PerambulatorHeader header, PerambulatorContent content)
    {
        (this.writer, this.header) = (writer, header);
        var encoding = new ComplexEncoding(content.SinglePrecision);
        perambulator = new(writer, PerambulatorName, encoding, header.PerambulatorShape, PerambulatorAxes);
        solutions = content.WithSolutions
            ? new(writer, SolutionsName, encoding, header.SolutionShape, SolutionAxes)
            : null;
        writer.Begin();
    }

    /// <summary>The classes that are to be written.</summary>
    public IReadOnlyList<int> Classes => header.Classes;

    public static PerambulatorFileWriter Create(
        string path, IDistilledQuark quark, IEigenvectors eigenvectors, PerambulatorContent content)
    {
        DistillationFiles.RefuseOtherSizes(quark, eigenvectors, mayHaveUpTo: eigenvectors.Count);
        var timeClass = quark.Sources.TimeClass;
        if (content.Slices is { } slices && (slices.Count == 0 || slices.Any(t => t < 0 || t >= timeClass.Count)))
        {
            throw InputException.In(path, $"It needs one or more source slices, from 0 to {timeClass.Count - 1}.");
        }

        var classes = content.Slices?.Select(time => timeClass[time]) ?? timeClass.Where(quark.Holds);
        var header = new PerambulatorHeader(
            quark.Sources,
            [.. classes.Distinct().Order()],
            EigenvectorSignature.Of(eigenvectors),
            quark.IsGamma5Hermitian,
            Provenance.Of(quark));
        return header.Start(path).HandTo(writer => new PerambulatorFileWriter(writer, header, content));
    }

    public void Write(int timeClass, IDistilledBlock block)
    {
        var place = Array.IndexOf(header.Classes, timeClass);
        var values = new Complex[header.Sources.BlockLength];
        for (var time = 0; time < header.Lattice.T; time++)
        {
            block.ReadPerambulator(time, values);
            perambulator.Write(header.PerambulatorIndex(place, time), values);
        }

        if (solutions is not null)
        {
            WriteSolutions(place, block, solutions);
        }
    }

    public void Commit() => writer.Commit();

    public void Dispose() => writer.Dispose();

    private void WriteSolutions(int place, IDistilledBlock block, ChecksummedArrayWriter array)
    {
        var slice = new Complex[header.Lattice.SliceSites * IVectorSource.Components];
        for (var mode = 0; mode < header.Sources.ModesOfAClass; mode++)
        {
            for (var time = 0; time < header.Lattice.T; time++)
            {
                block.ReadSolution(mode, time, 0, slice);
                array.Write(header.SolutionIndex(place, mode, time, 0), slice);
            }
        }
    }
}
