using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>A field as what it is computed as, with the part of its incoming line's modes that its rows take.</summary>
internal sealed record LineVertex(StoredField Field, Role Role, int Part);

/// <summary>The vertex before or after a chain. Its time is the chain's own end's, as a sink, or the other's.</summary>
internal readonly record struct Neighbour(Role Role, Time Time);

/// <summary>
/// Spells out the matrices along a quark line. With all-to-all vectors a vertex is one meson field. A distilled one is
/// ρ† (Γ ⊗ Φ) P, where the perambulator P takes the line on, and exact distillation needs no ρ. Next to a current the
/// line is inside the current, so there is no P.
/// </summary>
internal sealed class Leaves(QuarkModes modes, IReadOnlyDictionary<StoredField, FieldKernel> kernels, NodeTable nodes)
{
    private readonly Dictionary<object, LeafData> data = [];
    private readonly Dictionary<(LeafData, Support, StoredField?, Time, Time), Leaf> leaves = [];

    private Support Spinors => modes.Eigenspace!.All;

    /// <summary>What a field may be computed as, and the modes that its incoming line then has.</summary>
    public IEnumerable<(Role Role, LiveModes Modes)> RolesOf(StoredField field)
    {
        var isElemental = kernels[field].IsElemental;
        if (modes.Distilled.TryGetValue(field.W, out var line) && modes.Distilled.ContainsKey(field.V))
        {
            yield return (isElemental ? Role.Elemental : Role.Current, line.All);
        }

        if (!isElemental && modes.AllToAll.TryGetValue(field.W, out var live) && modes.AllToAll.ContainsKey(field.V))
        {
            yield return (Role.AllToAll, live);
        }
    }

    public Shifted<Leaf>[] Along(Shifted<LineVertex>[] line, Neighbour before, Neighbour after)
    {
        Neighbour At(int k) =>
            k < 0 ? before : k == line.Length ? after : new(line[k].Item.Role, Time.Of(End.Sink, line[k].Shift));
        return
        [
            .. from vertex in line.Index()
               from leaf in Of(vertex.Item, At(vertex.Index - 1), At(vertex.Index + 1))
               select new Shifted<Leaf>(leaf, vertex.Item.Shift),
        ];
    }

    private IEnumerable<Leaf> Of(Shifted<LineVertex> vertex, Neighbour before, Neighbour after)
    {
        Time Own(Time time) => time.End == End.Sink ? time + -vertex.Shift : time;
        return vertex.Item.Role switch
        {
            Role.AllToAll => [MesonField(vertex.Item)],
            Role.Current => [Current(vertex.Item, Own(before.Time), Own(after.Time))],
            _ =>
            [
                .. Incoming(vertex.Item, before.Role == Role.Current),
                .. Outgoing(vertex.Item, after.Role == Role.Current),
            ],
        };
    }

    private Leaf MesonField(LineVertex vertex)
    {
        var (rows, columns) = (modes.AllToAll[vertex.Field.W], modes.AllToAll[vertex.Field.V]);
        var stored = data.GetOrAdd(vertex.Field, _ => new FieldData(vertex.Field, rows.Live, columns.Everything));
        return Plain(stored, rows.Parts[vertex.Part].Rows);
    }

    private Leaf Current(LineVertex vertex, Time before, Time after)
    {
        var (rows, columns) = (modes.Distilled[vertex.Field.W], modes.Distilled[vertex.Field.V]);
        var stored = data.GetOrAdd(
            (vertex.Field, Role.Current), _ =>
                new CurrentData(vertex.Field, rows.OfAClass.Live, columns.OfAClass.Live));
        var part = rows.OfAClass.Parts[vertex.Part].Rows;
        return leaves.GetOrAdd((stored, part, null, before, after), _ => nodes.Add(number =>
            new CurrentLeaf(
                number, part, stored, (before, rows.Sources.TimeClass), (after, columns.Sources.TimeClass))));
    }

    private Leaf[] Incoming(LineVertex vertex, bool isAfterCurrent)
    {
        var (name, line) = (vertex.Field.W, modes.Distilled[vertex.Field.W]);
        var (live, form) = isAfterCurrent
            ? (line.OfAClass, NoiseForm.AfterCurrent)
            : (line.All, NoiseForm.AfterPerambulator);
        var rows = live.Parts[vertex.Part].Rows;
        return line.Sources.IsExact
            ? [Elemental(vertex.Field, rows)]
            : [Plain(Noise(name, form, live.Live, Spinors), rows), Elemental(vertex.Field, Spinors)];
    }

    private Leaf[] Outgoing(LineVertex vertex, bool isBeforeCurrent)
    {
        var (name, line) = (vertex.Field.V, modes.Distilled[vertex.Field.V]);
        LeafData Perambulator() => data.GetOrAdd(name, _ => new PerambulatorData(name, Spinors, line.All.Everything));
        return !isBeforeCurrent ? [Plain(Perambulator(), Spinors)]
            : line.Sources.IsExact ? []
            : [Plain(Noise(name, NoiseForm.BeforeCurrent, Spinors, line.OfAClass.Live), Spinors)];
    }

    private LeafData Noise(string name, NoiseForm form, Support rows, Support columns) =>
        data.GetOrAdd((name, form), _ => new NoiseData(name, form, rows, columns));

    private Leaf Elemental(StoredField field, Support rows)
    {
        var (kernel, momentum) = (kernels[field], field.Momentum);
        var stored = data.GetOrAdd(
            (kernel, momentum), _ => new ElementalData(kernel, momentum, modes.Eigenspace!.Vectors));

        // Flavours differ only in the rows' labels.
        var first = kernel.Fields.First(each => each.Momentum == momentum && each.Spin.SequenceEqual(field.Spin));
        return leaves.GetOrAdd((stored, rows, first, default, default), _ => nodes.Add(number =>
            new SpinLeaf(number, rows, stored, SpinMatrices.Entries(field.Spin))));
    }

    private Leaf Plain(LeafData stored, Support rows) =>
        leaves.GetOrAdd(
            (stored, rows, null, default, default), _ => nodes.Add(number => new Leaf(number, rows, stored)));
}
