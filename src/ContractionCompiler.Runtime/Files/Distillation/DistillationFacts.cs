using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Files.Hdf5;
using ContractionCompiler.Runtime.Vectors;
using static System.FormattableString;
using Facts = System.Collections.Generic.IEnumerable<(string Name, string Value)>;

namespace ContractionCompiler.Runtime.Files;

/// <summary>Says what eigenvectors or perambulators hold, and reads all of them on the way.</summary>
internal static class DistillationFacts
{
    /// <summary>The facts, or null if the path is of neither.</summary>
    public static Facts? Of(string path, DistillationFileOptions options) =>
        HoldsEigenvectors(path) ? OfEigenvectors(path, options)
        : HoldsPerambulators(path) ? OfPerambulators(path, options)
        : null;

    private static bool HoldsEigenvectors(string path)
    {
        using var file = !Directory.Exists(path) && Hdf5File.Recognises(path) ? Hdf5File.Open(path) : null;
        return file is not null ? EigenvectorLayout.Format.Matches(file)
            : RawArray.IsNpy(path) ? EasyDistillationFiles.HoldsEigenvectors(RawArray.FromNpy(path))
            : SlaphEigenvectors.Recognises(path) || HadronsDistillation.HoldsEigenvectors(path);
    }

    private static bool HoldsPerambulators(string path) =>
        HadronsDistillation.HoldsPerambulators(path) || SlaphPerambulators.Recognises(path)
        || PerambulatorFileReader.Recognises(path) || RawArray.IsNpy(path)
        || (File.Exists(path) && EasyDistillationFiles.IsNamedAsPerambulator(path)
            && !Hdf5File.Recognises(path) && !LimeFile.Recognises(path));

    private static Facts OfEigenvectors(string path, DistillationFileOptions options)
    {
        using var eigenvectors = DistillationFiles.FindEigenvectors(path, options);
        yield return ("format", eigenvectors.Format);
        yield return ("lattice", $"{eigenvectors.Lattice}");
        yield return ("precision", eigenvectors.Encoding.Precision);
        yield return ("eigenvectors", $"{eigenvectors.Count} on each slice");
        if (eigenvectors.Eigenvalues is [_, ..] values)
        {
            yield return ("eigenvalues", Invariant($"{values.Min():G6} to {values.Max():G6}"));
        }

        foreach (var note in Hdf5Notes.Describe(eigenvectors.Notes))
        {
            yield return note;
        }

        var error = EigenvectorCheck.RequireOrthonormal(eigenvectors, options.Cancellation);
        yield return ("orthonormal", Invariant($"to {error:G2}"));
        yield return DataFile.Checksums(eigenvectors.HasChecksums);
    }

    private static Facts OfPerambulators(string path, DistillationFileOptions options)
    {
        var quark = DistillationFiles.FindPerambulators(path, options.KnownLattice?.T, options.Noise);
        var sources = quark.Sources;
        yield return ("format", quark.Format);
        yield return ("lattice", quark.Signature?.Lattice.ToString() ?? $"{sources.TimeClass.Count} slices");
        yield return ("precision", quark.Encoding.Precision);
        yield return ("eigenvectors", $"{quark.Eigenvectors}");
        yield return ("noise", sources.IsExact ? "none: exact distillation"
            : $"{sources.Hits} hits × {sources.TimeClasses} time classes × {sources.ClassesOfSpins} spin classes × "
                + $"{sources.ClassesOfVectors} eigenvector classes");
        yield return ("solutions", quark.HasSolutions ? "stored" : "not stored");
        foreach (var note in Hdf5Notes.Describe(quark.Notes))
        {
            yield return note;
        }

        var check = new Gamma5Check(quark, options.Cancellation);
        yield return ("source slices", Slices(check.Checked(mustBeHermitian: false)));
        yield return ("γ5-Hermitian", check.Verdict);
        ReadAll(quark);
        yield return DataFile.Checksums(quark.HasChecksums);
    }

    private static string Slices(StoredQuark quark) => quark.Sources.TimeClass.All(quark.Holds)
        ? "all"
        : string.Join(", ", quark.Classes.Keys.SelectMany(timeClass => quark.Sources.SlicesOf(timeClass)).Order());

    private static void ReadAll(StoredQuark quark)
    {
        var values = new Complex[quark.Sources.BlockLength];
        foreach (var timeClass in quark.Classes.Keys)
        {
            using var block = quark.Take(timeClass, quark.HasSolutions);
            for (var time = 0; time < quark.Sources.TimeClass.Count; time++)
            {
                block.ReadPerambulator(time, values);
            }

            if (quark is { HasSolutions: true, Signature.Lattice: var lattice })
            {
                ReadSolutions(block, quark.Sources.ModesOfAClass, lattice);
            }
        }
    }

    private static void ReadSolutions(IDistilledBlock block, int modes, Lattice lattice)
    {
        var slice = new Complex[lattice.SliceSites * IVectorSource.Components];
        for (var k = 0; k < modes * lattice.T; k++)
        {
            block.ReadSolution(k / lattice.T, k % lattice.T, 0, slice);
        }
    }
}
