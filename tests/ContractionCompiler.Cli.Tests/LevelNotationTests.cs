using ContractionCompiler.Analysis;

namespace ContractionCompiler.Cli.Tests;

/// <summary>Tables of levels as papers and our own reports write them.</summary>
public sealed class LevelNotationTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("brackets.csv")]
    [InlineData("frames.csv")]
    [InlineData("g-parity.csv")]
    [InlineData("latex.tex")]
    public void EachNotationGivesTheSameLevels(string name)
    {
        var path = Fixtures.Path($"files/{name}");

        Assert.Equal(["[000] T1u 876 7", "[001] A1 817 3"], Levels(path).Take(2));
        Assert.Equal(name == "g-parity.csv", Phases(path, scratch["out"]).Succeeds().Error.Contains("G-parity"));
    }

    [Theory]
    [InlineData("d,irrep,ecm", "0 -1 1,B_2,0.4162(12)", "[110] B2 0.4162 0.0012")]
    [InlineData("frame,irrep,ecm", "[00-2],E,876.2(1.3)(9)", "[002] E 876.2 1.3")]
    [InlineData("d2,irrep,ecm", "3,A₁⁺,876 ± 7.5", "[111] A1 876 7.5")]
    [InlineData("irrep,ecm", "[000] T1u+,1.25(4)e-1", "[000] T1u 0.125 0.004")]
    [InlineData("irrep,ecm", "B1-(110),876+/-7", "[110] A1 876 7")]
    public void SoDoOthers(string columns, string row, string level) =>
        Assert.Equal([level], Levels(scratch.Write("l.csv", $"name,level,{columns}\na,0,{row}")));

    [Theory]
    [InlineData("d,irrep,ecm", "000,T1+,876(7)", "may be parity or G-parity")]
    [InlineData("d,irrep,ecm", "2,A1,876(7)", "all three components")]
    [InlineData("d,irrep,ecm", "001,[111] A1,876(7)", "both the frames")]
    [InlineData("d,irrep,ecm,ecm_err", "001,A1,876(7),3", "differs from the error")]
    [InlineData("d,irrep,ecm", "001,A1,876", "no column 'ecm_err'")]
    public void AnAmbiguityIsNamed(string columns, string row, string cause) =>
        Phases(scratch.Write("l.csv", $"name,level,{columns}\na,0,{row}"), scratch["out"]).IsRefused("l.csv(", cause);

    [Fact]
    public void AColumnThatIsNotReadIsNamed()
    {
        var path = scratch.Write("l.csv", "name,level,d,irrep,ecm,L,delta,note\na,0,001,A1,817(3),32,90,fine");

        Assert.Contains("enters the result: 'L'.", Phases(path, scratch["out"]).Succeeds().Error);
    }

    [Theory]
    [InlineData("tables/levels.csv")]
    [InlineData("tables/levels.tex")]
    public void OurOwnTablesReadBack(string name)
    {
        var path = TestFiles.Reference("paper-290.levels.csv");
        Phases(path, scratch["out"]).Succeeds();

        var (written, read) = (LevelTable.Read(path).Levels, LevelTable.Read(scratch[$"out/{name}"]).Levels);

        Assert.Equal(written.Select(l => (l.Name, l.Irrep, l.Energy)), read.Select(l => (l.Name, l.Irrep, l.Energy)));
        Assert.All(read, level => Assert.NotNull(level.FormFactor));
    }

    internal static Wickc Phases(string levels, string folder) =>
        Wickc.Run("phases", levels, "--no-fit", "--out", folder, "--set", "L=24", "mPi=290", "aInverse=1759");

    private static IEnumerable<string> Levels(string path) => LevelTable.Read(path).Levels
        .Select(level => FormattableString.Invariant($"{level.Irrep} {level.Energy.Value} {level.Energy.Error}"));
}
