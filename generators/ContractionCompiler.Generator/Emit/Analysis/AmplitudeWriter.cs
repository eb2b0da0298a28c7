using ContractionCompiler.Generator.Amplitudes;
using static ContractionCompiler.Generator.Emit.CodeWriter;

namespace ContractionCompiler.Generator.Emit.Analysis;

/// <summary>Writes an amplitude as a method. Each formula becomes a lambda over dual numbers.</summary>
internal sealed class AmplitudeWriter(CodeWriter code, AmplitudeModel model)
{
    private readonly FormulaText text = new(model.Channels);

    public void Write(string signature)
    {
        using (code.Block(signature))
        {
            foreach (var channel in model.Channels)
            {
                WriteChannel(channel);
            }

            using (code.Block("Analysis.PartialWave[] waves =", "[", "];"))
            {
                model.Waves.ToList().ForEach(WriteWave);
            }

            using (code.Block("return new(waves)", close: "};"))
            {
                WriteList("Free", model.Free.Select(Declaration));
                WriteList("Fixed", model.Fixed.Select(Literal));
                WriteList("Sources", model.Sources.Select(Declaration));
                WriteList("SourceFree", model.SourceFree.Select(Declaration));
            }
        }
    }

    private string Declaration(FreeParameter free) => $"new({Literal(free.Name)}, {text.Lambda(free.Start)})";

    private string Declaration(Source source) =>
        Invariant($"new({source.L}, {text.Name(source.Channel)}, {text.Lambda(source.Formula)})");

    private void WriteChannel(Channel channel)
    {
        List<string> arguments = [Literal(channel.Name), Literal(channel.First.Mass), Literal(channel.Second.Mass)];
        if (model.Exchange(channel) is { } exchange)
        {
            arguments.Add($"{PipelineFiles.Library}.ExchangeSymmetry.{exchange}");
        }

        if (channel.Parity < 0)
        {
            arguments.Add("Parity: -1");
        }

        code.Line($"Analysis.ScatteringChannel {text.Name(channel)} = new({string.Join(", ", arguments)});");
    }

    private void WriteWave(Wave wave)
    {
        var header = Invariant($"new({wave.L}, [{string.Join(", ", wave.Channels.Select(text.Name))}],");
        if (wave.Poles is not { } poles)
        {
            code.Comment($"The {wave.Letter} wave: k^(2l+1) cot δ.");
            WriteRows($"{header} cotangent:", wave.Matrix.Select(Row), "]),");
            return;
        }

        code.Comment($"The {wave.Letter} wave: tan δ/k^(2l+1) = Σ g g/(m² - s) + background.");
        WriteRows(
            $"{header} poles:", poles.Select(pole => $"new({text.Lambda(pole.Mass)}, {Row(pole.Couplings)})"), "],");
        WriteRows("background:", wave.Matrix.Select(Row), "]),");
    }

    private string Row(ImmutableArray<Symbolic> formulas) => $"[{string.Join(", ", formulas.Select(text.Lambda))}]";

    private void WriteList(string property, IEnumerable<string> items)
    {
        if (items.ToList() is [_, ..] rows)
        {
            WriteRows($"{property} =", rows, "],");
        }
    }

    private void WriteRows(string header, IEnumerable<string> rows, string close)
    {
        using (code.Block(header, "[", close))
        {
            rows.ToList().ForEach(row => code.Line($"{row},"));
        }
    }
}
