using System.Xml.Linq;
using ContractionCompiler.Generator.Explain;

namespace ContractionCompiler.Generator.Tests.Explain;

public sealed class ExplanationTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Fact]
    public Task Text() => Snapshots.Match("paper", TextExplanation.Write(Of("timelike-pion.wick", "set2")));

    [Fact]
    public Task Latex() => Snapshots.Match("kStar", LatexExplanation.Write(Of("other-channels.wick", "kStar")));

    [Fact]
    public Task Drawings() =>
        Snapshots.Match("isospin0", DiagramPictures.Sheet(Of("other-channels.wick", "isospin0")), "svg");

    // The textbook weights of the direct, crossed, box and vacuum diagrams of two pions at rest. One direct diagram
    // stands for two pairings; a trace's sign is in its coefficient, and so is the sign of γ4 γ5 γ4, twice.
    [Theory]
    [InlineData(2, "crossed -2, direct 2")]
    [InlineData(0, "box -6, crossed 1, direct 2, disconnected 3")]
    public void TwoPionsHaveTheTextbookDiagrams(int isospin, string expected)
    {
        var spec = Specs.Clean(
            $"open Std\nlet m = correlators [ \"pipi\", pionPair {isospin} 0 rest rest |> List.head ]");
        var families = new Outline(spec, spec.Matrices, Most: 1).Elements(spec.Matrices[0]).Single().Families;
        var weights = families.Select(each => $"{each.Name} {each.Diagrams.Single().Coefficient}");
        Assert.Equal(expected, string.Join(", ", weights.Order()));
    }

    [Fact]
    public void TheReportGetsOnePictureOfEachShapeWithALineForEachPropagator()
    {
        var pictures = DiagramPictures.For(Specs.Clean(Specs.Example("timelike-pion.wick")));
        Assert.Equal(
            [("two-point", 2), ("triangle", 3), ("triangle", 3), ("box", 4), ("direct", 4)],
            pictures.Select(each =>
                (each.Caption.Split(':')[0], XElement.Parse(each.Svg).Elements(Svg + "path").Count())));
    }

    [Fact]
    public void NamesStayText()
    {
        const string Name = @"<b>&'$_%\ρ";
        var spec = Specs.Clean($"open Std\nlet m = correlators [ \"{Name}\", piPlus rest ]");
        var outline = new Outline(spec, spec.Matrices, 1);
        Assert.Contains(Name, XElement.Parse(DiagramPictures.Sheet(outline)).Value);
        Assert.Contains(Name, XElement.Parse(DiagramPictures.For(spec).Single().Svg).Value);
        Assert.Contains(@"\&'\$\_\%\ensuremath{\backslash}\ensuremath{\rho}", LatexExplanation.Write(outline));
    }

    private static Outline Of(string example, string matrix)
    {
        var spec = Specs.Clean(Specs.Example(example));
        return new(spec, [.. spec.Matrices.Where(each => each.Name == matrix)], Most: 4);
    }
}
