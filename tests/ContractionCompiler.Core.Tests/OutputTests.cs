namespace ContractionCompiler.Core.Tests;

public sealed class OutputTests : IDisposable
{
    private const int NoSpace = 28;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AFileAppearsOnlyWhenItIsCommitted()
    {
        using var file = OutputFile.Create(scratch["a/b/c.bin"]);
        file.WriteAt(1, [7]);
        Assert.False(File.Exists(scratch["a/b/c.bin"]));

        file.Commit();

        Assert.Equal([0, 7], File.ReadAllBytes(scratch["a/b/c.bin"]));
        Assert.Equal(["a", "a/b", "a/b/c.bin"], Entries());
    }

    [Theory]
    [InlineData("old.txt")]
    [InlineData("new/folders/a.txt")]
    public void AFullDiskIsNamedAndChangesNothing(string name)
    {
        scratch.Write("old.txt", "old");

        var error = Assert.Throws<IOException>(() => OutputFile.WriteText(scratch[name], writer =>
        {
            writer.Write(new string('x', 1 << 20));
            throw new IOException("No space left on device", NoSpace);
        }));

        Assert.Equal($"{scratch[name]}: It cannot be written: the disk is full.", error.Message);
        Assert.Equal(["old.txt"], Entries());
        Assert.Equal("old", File.ReadAllText(scratch["old.txt"]));
    }

    [Fact]
    public void RemovesWhatAKilledRunLeftButNotWhatALiveOneHolds()
    {
        scratch.Write($".{Environment.MachineName}.{int.MaxValue}.1.partial", "");
        using var live = OutputFile.Create(scratch["a"]);

        OutputFile.WriteText(scratch["b"], "");
        live.Commit();

        Assert.Equal(["a", "b"], Entries());
    }

    [SkippableFact]
    public void WritesThroughALink()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link needs a privilege.");
        File.CreateSymbolicLink(scratch["link"], scratch.Write("target", "old"));

        OutputFile.WriteText(scratch["link"], "new");

        Assert.Equal("new", File.ReadAllText(scratch["target"]));
    }

    [Fact]
    public void AFolderThatExistsKeepsItsOtherFiles()
    {
        scratch.Write("mine.txt", "mine");
        scratch.Write("fit.csv", "old");

        using (var folder = OutputFolder.Create(scratch.Root))
        {
            folder.WriteText("fit.csv", "new");
            folder.WriteText("figures/a.svg", "");
            Assert.Equal("old", File.ReadAllText(scratch["fit.csv"]));
            folder.Commit();
        }

        Assert.Equal(["figures", "figures/a.svg", "fit.csv", "mine.txt"], Entries());
        Assert.Equal("new", File.ReadAllText(scratch["fit.csv"]));
    }

    [Fact]
    public void TwoRunsMayFillOneNewFolder()
    {
        using (OutputFolder first = OutputFolder.Create(scratch["out"]), second = OutputFolder.Create(scratch["out"]))
        {
            first.WriteText("a", "");
            second.WriteText("b", "");
            first.Commit();
            second.Commit();
        }

        Assert.Equal(["out", "out/a", "out/b"], Entries());
    }

    [Fact]
    public void AFolderThatIsNotCommittedLeavesNothing()
    {
        using (var folder = OutputFolder.Create(scratch["a/b"]))
        {
            folder.WriteText("c/d.txt", "");
            Assert.Throws<InputException>(() => folder.WriteText("../e.txt", ""));
        }

        Assert.Empty(Entries());
    }

    [Fact]
    public void UnusablePlacesAreBadInput()
    {
        var file = scratch.Write("file", "");

        Assert.Throws<InputException>(() => OutputFile.Create(scratch.Root));
        Assert.Throws<InputException>(() => OutputFile.Create(Path.Combine(file, "a")));
        Assert.Throws<InputException>(() => OutputFile.Create(""));
        Assert.Throws<InputException>(() => OutputFolder.Create(file));
        Assert.Equal(["file"], Entries());
    }

    [Fact]
    public void HashesAreThoseOfSha256Sum()
    {
        const string OfAbc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

        Assert.Equal(OfAbc, FileHash.Of(scratch.Write("a", "abc")));
        Assert.Equal(FileHash.OfText($"{OfAbc}  a\n"), FileHash.Of(scratch.Root));
    }

    private IEnumerable<string> Entries() =>
        Directory.GetFileSystemEntries(scratch.Root, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(scratch.Root, path).Replace('\\', '/')).Order(StringComparer.Ordinal);
}
