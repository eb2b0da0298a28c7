using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Files;
using ContractionCompiler.Runtime.Files.Hdf5;
using ContractionCompiler.Runtime.Vectors;

namespace ContractionCompiler.Files.Tests;

/// <summary>Every version that was ever written must keep opening. Add fixtures, and never replace one.</summary>
public sealed class StoredVersionTests : IDisposable
{
    private static readonly MesonField Pion = new("light", GammaProduct.Gamma5, "light", new(0, 0, 0));

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("compact-1.h5")]
    [InlineData("plain-1.h5")]
    public void VectorsOpen(string name) => Assert.Equal(
        Samples.InMemory(Samples.TinyRecipe).Everything(), Samples.ReadVectors(Samples.Fixture($"wickc/{name}")));

    [Fact]
    public void CorrelatorsOpen() => Assert.Equal(
        Samples.Ensemble(hasBias: true).Rows(), CorrelatorFile.Read(Samples.Fixture("wickc/correlators-1.h5")).Rows());

    [Fact]
    public void MesonFieldsOpen()
    {
        using var reader = MesonFieldReader.Open(Samples.Fixture("wickc/meson-field-1"), [Pion]);

        Assert.Equal(Samples.Numbers(2, 9), MesonFieldTests.Slice(reader, Pion, 2));
    }

    [Fact]
    public void EigenvectorsAndPerambulatorsOpen()
    {
        using var eigenvectors = DistillationFiles.OpenEigenvectors(Samples.Fixture("wickc/eigenvectors-1.h5"));
        using var quark = DistillationFiles.OpenPerambulators(
            Samples.Fixture("wickc/perambulators-1.h5"), eigenvectors);

        Assert.Equal([0, 2], Enumerable.Range(0, 3).Where(quark.Holds));
        Assert.True(new Gamma5Check((StoredQuark)quark, default).IsHermitian);
    }

    [Fact]
    public void NewerVersionsAreRefusedByName()
    {
        var path = scratch["Gamma5_0_0_0.h5"];
        Refuses(CompactLayout.Format, () => VectorFiles.Open(path));
        Refuses(PlainVectors.Format, () => VectorFiles.Open(path));
        Refuses(CorrelatorHdf5.Format, () => CorrelatorFile.Read(path));
        Refuses(EigenvectorLayout.Format, () => DistillationFiles.OpenEigenvectors(path));
        Refuses(PerambulatorHeader.Format, () => DistillationFiles.OpenPerambulators(path, new DistilledSamples()));
        Refuses(MesonFieldLayout.Format, () => MesonFieldReader.Open(scratch.Root, [Pion]));

        void Refuses(Hdf5Format format, Action read)
        {
            var newer = format with { Version = format.Version + 1 };
            var file = newer.NewFile();
            file.Attributes[MesonFieldLayout.VersionAttribute] = newer.Version;
            file.Write(path);
            Samples.IsRefused(read, path, $"version {newer.Version} of '{format.Name}'");
        }
    }
}
