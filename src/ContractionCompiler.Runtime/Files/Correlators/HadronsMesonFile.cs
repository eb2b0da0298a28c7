using System.Globalization;
using System.Numerics;
using System.Xml;
using System.Xml.Linq;
using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Files;

/// <summary>tr[γ5 Γ_sink S1 Γ_source† γ5 S2†] on every slice of the lattice.</summary>
internal sealed record HadronsMeson(Element Gammas, Complex[] Values);

/// <summary>What Hadrons' module MContraction::Meson writes for one configuration, as HDF5 or XML.</summary>
internal static class HadronsMesonFile
{
    private const string Root = "meson";
    private const string Sink = "gamma_snk";
    private const string Source = "gamma_src";
    private const string Values = "corr";

    public static bool Recognises(Hdf5File file) => file.Has(Root) && file.Has($"{Root}/{Root}_0");

    public static bool Recognises(TextPieces file) =>
        file.Text.AsSpan().TrimStart() is ['<', ..] && file.Text.Contains($"<{Sink}>", StringComparison.Ordinal);

    public static bool Recognises(string path)
    {
        if (Hdf5File.Recognises(path))
        {
            using var file = Hdf5File.Open(path);
            return Recognises(file);
        }

        using var text = new TextPieces(path);
        return Recognises(text);
    }

    public static List<HadronsMeson> Read(string path)
    {
        var mesons = Hdf5File.Recognises(path) ? ReadHdf5(path) : ReadXml(path);
        return mesons is [{ Values.Length: > 0 and < EnsembleDraft.LongestTime }, ..]
            && mesons.TrueForAll(meson => meson.Values.Length == mesons[0].Values.Length)
                ? mesons
                : throw InputException.In(path, "It does not hold Hadrons' meson correlators, all of one length.");
    }

    private static List<HadronsMeson> ReadHdf5(string path)
    {
        using var file = Hdf5File.Open(path);
        var count = Recognises(file) ? file.Children(Root).Length : 0;
        return [.. Enumerable.Range(0, count).Select(k => $"{Root}/{Root}_{k}").Select(group =>
            new HadronsMeson(new Element(Gamma(group, Sink), Gamma(group, Source)), ReadValues(file, group)))];

        string Gamma(string group, string end) => file.Attribute(group, end) is [var name]
            ? name.TrimEnd('\0')
            : throw file.File.Error($"Its group '{group}' has no attribute '{end}'.");
    }

    // Grid stores six values or fewer as an attribute.
    private static Complex[] ReadValues(Hdf5File file, string group)
    {
        if (file.AttributeNames(group).Contains(Values))
        {
            var few = file.Use((root, _) => root.Get(group).Attribute(Values).Read<Complex[]>());
            return few.All(Complex.IsFinite) ? few : throw file.File.Error($"Its '{group}' holds NaN or infinity.");
        }

        var dataset = file.Dataset($"{group}/{Values}");
        var values = dataset.Shape is [< EnsembleDraft.LongestTime and var length]
            ? new Complex[length]
            : throw dataset.Error("is not one value for each time slice.");
        new Hdf5ComplexArray(dataset).Read(0, values);
        return values;
    }

    private static List<HadronsMeson> ReadXml(string path)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(TextFile.Read(path).TrimStart()));
            var results = XDocument.Load(reader, LoadOptions.SetLineInfo).Descendants(Root).Elements();
            return [.. results.Select(result => new HadronsMeson(
                new Element(Child(result, Sink).Value.Trim(), Child(result, Source).Value.Trim()),
                [.. Child(result, Values).Elements().Select(Number)]))];
        }
        catch (XmlException error)
        {
            throw InputException.In(path, $"Its XML is cut short or damaged. {error.Message}", error);
        }

        XElement Child(XElement parent, string name) =>
            parent.Element(name) ?? throw Fault(parent, $"has no <{name}>.");

        Complex Number(XElement element) => element.Value.Trim() is ['(', .. var parts, ')']
            && parts.Split(',') is [var real, var imaginary]
            && double.TryParse(real, CultureInfo.InvariantCulture, out var re) && double.IsFinite(re)
            && double.TryParse(imaginary, CultureInfo.InvariantCulture, out var im) && double.IsFinite(im)
                ? new Complex(re, im)
                : throw Fault(element, "is not a finite complex number, written (re,im).");

        InputException Fault(XElement element, string problem) =>
            InputException.At(path, ((IXmlLineInfo)element).LineNumber, $"<{element.Name}> {problem}");
    }
}
