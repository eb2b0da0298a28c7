using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ContractionCompiler.Analysis;

/// <summary>Reads a level's frame and irrep, in the notations that papers use.</summary>
internal static partial class LevelSymmetry
{
    private static readonly string[] FrameColumns = ["d", "frame"];
    private static readonly string[] SquareColumns = ["d2", "dsq", "d^2", "d²"];

    public static Irrep Read(CsvRow row, Action<string> warn, bool isPWave)
    {
        var label = row.Has("irrep") ? Label().Match(row.Text("irrep")).Groups : null;
        var frame = ReadFrame(row, label?["frame"].Value);
        var name = label is null
            ? null
            : Decoration().Replace(label["name"].Value.Normalize(NormalizationForm.FormKC), "").Replace('−', '-');
        var named = name is null ? null : isPWave ? PWave(row, frame, name, warn) : AnyWave(row, frame, name, warn);
        if (!row.Has("bx") && !row.Has("by") && !row.Has("bz"))
        {
            return named ?? throw row.Error("The row needs an irrep, or a polarisation bx, by, bz.");
        }

        var polarised = Irrep.Polarised(frame, row.Number("bx"), row.Number("by"), row.Number("bz"))
            ?? throw row.Error($"The polarisation does not lie in one P-wave irrep. {Irrep.Choices(frame)}");
        return named is null || named == polarised
            ? polarised
            : throw row.Error("irrep", $"disagrees with the polarisation, which lies in {polarised.Name}.");
    }

    private static Irrep AnyWave(CsvRow row, Momentum frame, string name, Action<string> warn)
    {
        var (plain, unsigned) =
            (Irrep.Of(frame, name), name is [.. var stem, '+' or '-'] ? Irrep.Of(frame, stem) : null);
        if (plain is not null && unsigned is not null && plain != unsigned)
        {
            warn($"The sign of {name} is read as parity, as in arXiv:1412.6319, which makes it {plain}. "
                + "If it is G-parity, leave it out.");
        }
        else if (plain is null && unsigned is not null && frame.Squared > 0)
        {
            warn("A sign after a moving frame's irrep is read as G-parity. If it is parity, write the usual name.");
        }

        var choices = Irrep.In(frame) is [_, ..] all
            ? $"For d = {frame} they are: {string.Join(", ", all.Select(irrep => irrep.Name))}."
            : "No component of d may be over 12.";
        return plain ?? unsigned ?? throw row.Error("irrep", $"is not an irrep. {choices}");
    }

    private static Irrep PWave(CsvRow row, Momentum frame, string name, Action<string> warn)
    {
        if (Irrep.Named(frame, name) is { } plain)
        {
            if (name is [.. var unsigned, '-'] && Irrep.Named(frame, unsigned) is { } other && other != plain)
            {
                warn($"The sign of {name} is read as parity, as in arXiv:1412.6319, which makes it {plain}. "
                    + "If it is G-parity, the level is not one of two pions.");
            }

            return plain;
        }

        // Two pions have even G-parity, and no irrep of even parity holds a P wave.
        if (name is [.. var stem, '+'] && Irrep.Named(frame, stem) is { } even)
        {
            if (frame.Squared > 0 && !stem.EndsWith('-'))
            {
                warn("A + after a moving frame's irrep is read as G-parity. "
                    + "If it is parity, the level has no P wave, and must be left out.");
            }

            return even;
        }

        var hint = name is [.., '+' or '-']
            ? " Its sign may be parity or G-parity: a P wave of two pions has P = - and G = +."
            : "";
        hint += Irrep.Of(frame, name) is null ? "" : " For another wave, give --wave.";
        throw row.Error("irrep", $"is not a P-wave irrep. {Irrep.Choices(frame)}{hint}");
    }

    private static Momentum ReadFrame(CsvRow row, string? inLabel)
    {
        List<Momentum> given = [.. FrameColumns.Where(row.Has).Select(column => Vector(row, column, row.Text(column)))];
        if (row.Has("dx") || row.Has("dy") || row.Has("dz"))
        {
            given.Insert(0, new Momentum(row.WholeNumber("dx"), row.WholeNumber("dy"), row.WholeNumber("dz")));
        }

        given.AddRange(inLabel is [_, ..] ? [Vector(row, "irrep", inLabel)] : []);
        given.AddRange(SquareColumns.Where(row.Has).Select(column => WithSquare(row, column)));
        return given.DistinctBy(frame => frame.Squared).ToList() switch
        {
            [var only] => only,
            [] => throw row.Error("The row needs a frame: the columns dx, dy and dz, or a column d such as [001]."),
            var several => throw row.Error($"The row has both the frames {several[0]} and {several[1]}."),
        };
    }

    private static Momentum Vector(CsvRow row, string column, string text)
    {
        var parts = Components().Match(text.Replace('−', '-').Trim('(', ')', '[', ']', '{', '}', ' ')).Groups["n"];
        return parts.Captures.Select(part => int.Parse(part.Value, CultureInfo.InvariantCulture)).ToList()
            is [var x, var y, var z]
            ? new Momentum(x, y, z)
            : throw row.Error(column, "is not a frame. Write all three components, as in [001] or (0,0,1).");
    }

    private static Momentum WithSquare(CsvRow row, string column) => row.WholeNumber(column) switch
    {
        0 => default,
        1 => new(0, 0, 1),
        2 => new(1, 1, 0),
        3 => new(1, 1, 1),
        4 => new(0, 0, 2),
        8 => new(2, 2, 0),
        12 => new(2, 2, 2),
        _ => throw row.Error(column, "does not settle a frame 00n, nn0 or nnn. Give the frame in a column d."),
    };

    [GeneratedRegex(@"(?s)^(?<frame>[\[(].{1,20}?[\])])?(?<name>.*?)(?<frame>[\[(].{1,20}[\])])?$")]
    private static partial Regex Label();

    [GeneratedRegex(@"[\s_^${}]")]
    private static partial Regex Decoration();

    [GeneratedRegex(@"^((?<n>-?[0-9]){3}|(?<n>[-+]?[0-9]{1,3})([\s,;]+(?<n>[-+]?[0-9]{1,3})){2})$")]
    private static partial Regex Components();
}
