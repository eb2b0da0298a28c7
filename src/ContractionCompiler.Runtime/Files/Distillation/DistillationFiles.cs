using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// Opens and writes eigenvectors and perambulators: ours, and those of EasyDistillation, sLapH and Hadrons. Where a set
/// has many files, the path of any one stands for all. None of them needs to fit in memory.
/// </summary>
public static class DistillationFiles
{
    /// <summary>Opens eigenvectors. They must be orthonormal, and belong to the gauge field if one is given.</summary>
    public static IEigenvectors OpenEigenvectors(string path, DistillationFileOptions? options = null)
    {
        options ??= new DistillationFileOptions();
        return FindEigenvectors(path, options).HandTo(eigenvectors =>
        {
            eigenvectors.UseFirst(options.Count ?? eigenvectors.Count);
            EigenvectorCheck.RequireOrthonormal(eigenvectors, options.Cancellation);
            if (options.Links is { } links)
            {
                Provenance.RefuseOtherGauge(path, eigenvectors, Provenance.GaugeOf(links));
                EigenvectorCheck.RequireSmooth(eigenvectors, links, options.Warn);
            }

            return eigenvectors;
        });
    }

    /// <summary>
    /// Opens the perambulators that were made from some eigenvectors. Ours say which those were. Others must be
    /// γ5-Hermitian but for a twisted mass, as they seldom are if a convention is wrong.
    /// </summary>
    public static IDistilledQuark OpenPerambulators(
        string path, IEigenvectors eigenvectors, DistillationFileOptions? options = null)
    {
        options ??= new DistillationFileOptions();
        var quark = FindPerambulators(path, eigenvectors.Lattice.T, options.Noise);
        RefuseOtherSizes(quark, eigenvectors, (eigenvectors as StoredEigenvectors)?.CountInFiles ?? eigenvectors.Count);
        Provenance.RefuseOtherGauge(path, quark, Provenance.GaugeOf(options.Links));
        if (quark.Signature is { } signature)
        {
            RefuseOtherEigenvectors(path, signature, eigenvectors);
            return quark.OnFirst(eigenvectors.Count);
        }

        if (Provenance.GaugeOf(eigenvectors) is not null)
        {
            options.Warn?.Invoke($"{path}: Another program made these perambulators, but {eigenvectors.Name} are ours. "
                + "The result is wrong unless it used these very eigenvectors, with their phases and order.");
        }

        var check = new Gamma5Check(quark, options.Cancellation);
        return check.Checked(options.ExpectGamma5Hermitian).OnFirst(eigenvectors.Count);
    }

    /// <summary>The files or folders that are read for a path.</summary>
    public static IReadOnlyList<string> Parts(string path) =>
        SlaphEigenvectors.Recognises(path) ? [.. SlaphEigenvectors.Slices(path).Values]
        : SlaphPerambulators.Recognises(path)
            ? [.. SlaphPerambulators.Files(path).SelectMany(files => new[] { files.Perambulator, files.Noise })]
        : HadronsDistillation.HoldsPerambulators(path) ? [.. HadronsDistillation.Files(path).Values]
        : File.Exists(path) && EasyDistillationFiles.SliceFiles(path) is { } slices ? [.. slices.Values]
        : [path];

    /// <summary>Writes eigenvectors in our own layout, whole or not at all.</summary>
    public static void WriteEigenvectors(string path, IEigenvectors eigenvectors, bool singlePrecision = false) =>
        EigenvectorLayout.Write(path, eigenvectors, new ComplexEncoding(singlePrecision));

    /// <summary>Takes each class of source slices in turn, and writes our own layout, whole or not at all.</summary>
    /// <param name="path">The file.</param>
    /// <param name="quark">The perambulators.</param>
    /// <param name="eigenvectors">What they were made from, so that they can be opened with no others.</param>
    /// <param name="content">Which source slices, and in what form.</param>
    /// <param name="progress">Told the share of the work that is done.</param>
    public static void WritePerambulators(
        string path,
        IDistilledQuark quark,
        IEigenvectors eigenvectors,
        PerambulatorContent? content = null,
        Action<double>? progress = null)
    {
        content ??= new PerambulatorContent();
        using var writer = PerambulatorFileWriter.Create(path, quark, eigenvectors, content);
        foreach (var (done, timeClass) in writer.Classes.Index())
        {
            using var block = quark.Take(timeClass, content.WithSolutions);
            writer.Write(timeClass, block);
            progress?.Invoke((done + 1.0) / writer.Classes.Count);
        }

        writer.Commit();
    }

    /// <summary>
    /// Stores each class of source slices in a folder when it is first taken, and reads it from there after that. The
    /// result owns <paramref name="quark"/>. Solutions are not stored, so a job that needs them solves again.
    /// </summary>
    public static IDistilledQuark Keep(string folder, IDistilledQuark quark, IEigenvectors eigenvectors) =>
        new KeptQuark(folder, quark, eigenvectors);

    internal static StoredEigenvectors FindEigenvectors(string path, DistillationFileOptions options)
    {
        var found = SlaphEigenvectors.Recognises(path) ? SlaphEigenvectors.Open(path, options.KnownLattice)
            : HadronsDistillation.HoldsEigenvectors(path)
                ? HadronsDistillation.OpenEigenvectors(path, options.Cancellation)
            : RawArray.IsNpy(path) ? EasyDistillationFiles.OpenEigenvectors(path, options.KnownLattice)
            : Hdf5File.Recognises(path)
                ? Hdf5File.Open(path).HandTo(
                    file => EigenvectorLayout.Format.Matches(file) ? EigenvectorLayout.Open(file) : throw Unknown())
            : throw Unknown();
        return found.HandTo(_ => options.KnownLattice is not { } lattice || lattice == found.Lattice
            ? found
            : throw InputException.In(path, $"Its lattice is {found.Lattice}, and not {lattice}."));

        InputException Unknown() => InputException.In(path, "It does not hold eigenvectors in a known layout: ours, "
            + "EasyDistillation's .npy, sLapH's eigenvectors.CFG.TTT or Hadrons' colour vectors.");
    }

    internal static StoredQuark FindPerambulators(string path, int? slices, string? noise) =>
        HadronsDistillation.HoldsPerambulators(path) ? HadronsDistillation.OpenPerambulators(path, noise)
        : noise is not null ? throw InputException.In(path, "Only Hadrons' perambulators take a file of noise.")
        : SlaphPerambulators.Recognises(path) ? SlaphPerambulators.Open(path)
        : PerambulatorFileReader.Recognises(path) ? PerambulatorFileReader.Open(path)
        : Directory.Exists(path) || Hdf5File.Recognises(path) || LimeFile.Recognises(path)
            ? throw InputException.In(path, "It does not hold perambulators in a known layout: ours, "
                + "EasyDistillation's, sLapH's perambulator.rndvecnb… or Hadrons' iDT_k.CFG.h5.")
        : EasyDistillationFiles.OpenPerambulators(path, slices);

    internal static void RefuseOtherSizes(IDistilledQuark quark, IEigenvectors eigenvectors, int mayHaveUpTo)
    {
        var (slices, count) = (quark.Sources.TimeClass.Count, quark.Sources.VectorClass.Count);
        if (slices != eigenvectors.Lattice.T || count < eigenvectors.Count || count > mayHaveUpTo)
        {
            var advice = count < eigenvectors.Count ? $" If it was made from the first {count}, use only those." : "";
            throw InputException.In(quark.Name, $"It is for {count} eigenvectors on {slices} slices, but "
                + $"{eigenvectors.Name} gives {eigenvectors.Count} on {eigenvectors.Lattice}.{advice}");
        }
    }

    private static void RefuseOtherEigenvectors(string path, EigenvectorSignature signature, IEigenvectors eigenvectors)
    {
        var problem = signature.Lattice != eigenvectors.Lattice ? $"they were on {signature.Lattice}"
            : signature.FirstDifference(EigenvectorSignature.Of(eigenvectors)) is var (time, vector)
                ? $"vector {vector} of slice {time} differs, if only in its phase"
            : null;
        if (problem is not null)
        {
            throw InputException.In(path, $"It was made from other eigenvectors than {eigenvectors.Name}: {problem}.");
        }
    }
}
