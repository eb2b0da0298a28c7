using System.Collections;

namespace ContractionCompiler.Generator.Algebra;

/// <summary>An immutable array that is equal to, and ordered against, others by its contents.</summary>
internal sealed class Sequence<T> : IReadOnlyList<T>, IEquatable<Sequence<T>>, IComparable<Sequence<T>>
    where T : IEquatable<T>
{
    public static readonly Sequence<T> Empty = new([]);

    private readonly T[] items;
    private int hash;

    /// <summary>Takes over <paramref name="items"/>, which must not change afterwards.</summary>
    public Sequence(T[] items) => this.items = items;

    public int Count => items.Length;

    public T this[int index] => items[index];

    /// <summary>Sorts and takes over the items: the one form of a product whose factors commute.</summary>
    public static Sequence<T> Sorted(T[] items)
    {
        Array.Sort(items);
        return new(items);
    }

    public bool Equals(Sequence<T>? other) =>
        ReferenceEquals(this, other) || (other is not null && items.AsSpan().SequenceEqual(other.items));

    public int CompareTo(Sequence<T>? other)
    {
        var order = Count.CompareTo(other!.Count);
        for (var k = 0; order == 0 && k < Count && !ReferenceEquals(this, other); k++)
        {
            order = Comparer<T>.Default.Compare(items[k], other.items[k]);
        }

        return order;
    }

    public override bool Equals(object? obj) => Equals(obj as Sequence<T>);

    public override int GetHashCode()
    {
        if (hash == 0)
        {
            var mixed = 17;
            foreach (var item in items)
            {
                mixed = (mixed ^ (mixed >>> 15) ^ item.GetHashCode()) * -1640531535;
            }

            hash = mixed;
        }

        return hash;
    }

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
