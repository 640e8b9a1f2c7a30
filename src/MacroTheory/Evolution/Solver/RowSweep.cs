using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MacroTheory.Model;
using V = System.Runtime.Intrinsics.Vector256<float>;

namespace MacroTheory.Evolution;

/// <summary>
/// The equation's right side, by finite volumes. With m = 2ρ − 1, a = μ/T and β = 1/T,
/// <code>
///     a = g(m, T) − 2 ∇·(k ∇m) − s ∇β·∇m        J = −σ (∇a + Q ∇β)        ∂m/∂t = −2 ∇·J
/// </code>
/// One thread passes up the rows, and keeps only the latest few, so that all it needs stays in the nearest cache.
/// </summary>
/// <remarks>
/// A face has the harmonic mean of its cells' σ. In a cold phase σ is tiny and ∂g/∂m huge, and that mean keeps their product
/// bounded. Single precision doubles the speed, and is enough because only changes of m are computed in it. No
/// multiplication is fused with an addition, so processors with and without that instruction give the same bits.
/// </remarks>
internal sealed class RowSweep(Medium medium)
{
    private const int Lanes = CellGrid.Lanes;

    /// <summary>A row's rate needs m two rows away, of which the last four rows are alive at once.</summary>
    private const int Ring = 4;

    private readonly int width = medium.Grid.Cells.Lx, height = medium.Grid.Cells.Ly, stride = medium.Grid.Stride;
    private readonly int[] places = new int[medium.Grid.Stride];

    /// <summary>The rings of all quantities. Each row has a vector's room at both ends for its periodic neighbours.</summary>
    private readonly float[] rings = new float[Enum.GetValues<Quantity>().Length * Ring * (medium.Grid.Stride + (2 * Lanes))];

    /// <summary>What is kept of a row. A flow is what a face adds to ∂m/∂t of its own cell, and takes from the other.</summary>
    public enum Quantity
    {
        Magnetization,
        Deficit,
        Potential,
        Resistance,
        Heat,
        FlowX,
        FlowY,
    }

    /// <summary>
    /// Evaluates rows from … to − 1 of the state m + change, and calls back as the flows round each become known.
    /// </summary>
    public void Run(SplitPlane m, float[] change, int from, int to, Action<RowSweep, int> finishRow)
    {
        for (int y = from - 2; y < to + 2; y++)
        {
            Load(y, m, change);
            LookUp(y);
            if (y >= from)
            {
                AddGradients(y - 1);
            }

            if (y >= from + 1)
            {
                FindFlows(y - 2);
            }

            if (y >= from + 2)
            {
                finishRow(this, y - 2);
            }
        }
    }

    public float Get(Quantity quantity, int x, int y) => Unsafe.Add(ref Row(quantity, y), x);

    /// <summary>A row of one stage of a time step: next = Latest·latest + Older·next + Rate·∂m/∂t + First·first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(int y, in StageWeights weights, float[] latest, float[] first, float[] next)
    {
        ref float flowX = ref Row(Quantity.FlowX, y), above = ref Row(Quantity.FlowY, y), below = ref Row(Quantity.FlowY, y - 1);
        ref float latestRow = ref latest[y * stride], firstRow = ref first[y * stride], nextRow = ref next[y * stride];
        V ofLatest = Vector256.Create(weights.Latest), ofOlder = Vector256.Create(weights.Older);
        V ofRate = Vector256.Create(weights.Rate), ofFirst = Vector256.Create(weights.First);
        for (nint x = 0, end = stride; x < end; x += Lanes)
        {
            V rate = (At(ref flowX, x) - At(ref flowX, x - 1)) + (At(ref above, x) - At(ref below, x));
            V history = (ofLatest * At(ref latestRow, x)) + (ofOlder * At(ref nextRow, x));
            Put(ref nextRow, x, history + ((ofRate * rate) + (ofFirst * At(ref firstRow, x))));
        }

        // The first cell of the padding has taken the flow of the row's last face.
        if (width < stride)
        {
            Unsafe.Add(ref nextRow, width) = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(int y, SplitPlane m, float[] change)
    {
        int start = Lattice.Wrap(y, height) * stride;
        ref float leading = ref m.Leading[start], trailing = ref m.Trailing[start], shift = ref change[start];
        ref float sum = ref Row(Quantity.Magnetization, y), deficits = ref Row(Quantity.Deficit, y);
        ref int origins = ref medium.RowAt(y).Origins[0], place = ref places[0];
        LawTable.Limits limits = medium.Table.Range();
        V signBit = Vector256.Create(-0f);
        for (nint x = 0, end = stride; x < end; x += Lanes)
        {
            // The leading part leaves 1 first, which is exact, so that a tiny deficit keeps all its digits.
            V large = At(ref leading, x), small = At(ref trailing, x) + At(ref shift, x), value = large + small;
            V sign = value & signBit, deficit = (V.One - (large ^ sign)) - (small ^ sign);
            Put(ref sum, x, value);
            Put(ref deficits, x, deficit);
            LawTable.Places(deficit, Vector256.LoadUnsafe(ref origins, (nuint)x), limits).StoreUnsafe(ref place, (nuint)x);
        }

        WrapRound(ref sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUp(int y)
    {
        ref float table = ref medium.Table.First, m = ref Row(Quantity.Magnetization, y), z = ref Row(Quantity.Deficit, y);
        ref float g = ref Row(Quantity.Potential, y), r = ref Row(Quantity.Resistance, y), q = ref Row(Quantity.Heat, y);
        ref int place = ref places[0];
        V uniformHeat = Vector256.Create(medium.UniformHeat), signBit = Vector256.Create(-0f);
        for (nint x = 0, end = stride; x < end; x += Lanes)
        {
            var (potential, resistance, heat) = LawTable.Read(ref table, ref Unsafe.Add(ref place, x), At(ref z, x));
            V sign = At(ref m, x) & signBit;
            Put(ref g, x, potential ^ sign);
            Put(ref r, x, resistance);
            Put(ref q, x, (heat ^ sign) + uniformHeat);
        }

        WrapRound(ref r);
        WrapRound(ref q);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGradients(int y)
    {
        Medium.Row row = medium.RowAt(y);
        ref float m = ref Row(Quantity.Magnetization, y), a = ref Row(Quantity.Potential, y);
        ref float above = ref Row(Quantity.Magnetization, y + 1), below = ref Row(Quantity.Magnetization, y - 1);
        ref float east = ref row.East[0], west = ref row.West[0], north = ref row.North[0], south = ref row.South[0];
        for (nint x = 0, end = stride; x < end; x += Lanes)
        {
            V here = At(ref m, x);
            V alongX = (At(ref east, x) * (At(ref m, x + 1) - here)) + (At(ref west, x) * (At(ref m, x - 1) - here));
            V alongY = (At(ref north, x) * (At(ref above, x) - here)) + (At(ref south, x) * (At(ref below, x) - here));
            Put(ref a, x, At(ref a, x) - (alongX + alongY));
        }

        WrapRound(ref a);
    }

    private void FindFlows(int y)
    {
        Medium.Row row = medium.RowAt(y);
        nint nextRow = Offset(Quantity.Magnetization, y + 1) - Offset(Quantity.Magnetization, y);
        FindFlows(y, 1, ref row.HalfRiseX[0], ref row.ConductanceX[0], ref Row(Quantity.FlowX, y));
        FindFlows(y, nextRow, ref row.HalfRiseY[0], ref row.ConductanceY[0], ref Row(Quantity.FlowY, y));
        Unsafe.Add(ref Row(Quantity.FlowX, y), -1) = Get(Quantity.FlowX, width - 1, y);
    }

    /// <summary>The flows through the faces towards the cells that lie <paramref name="neighbour"/> places further on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFlows(int y, nint neighbour, ref float halfRise, ref float conductance, ref float flow)
    {
        ref float a = ref Row(Quantity.Potential, y), r = ref Row(Quantity.Resistance, y), q = ref Row(Quantity.Heat, y);
        for (nint x = 0, end = stride; x < end; x += Lanes)
        {
            nint other = x + neighbour;
            V force = (At(ref a, other) - At(ref a, x)) + ((At(ref q, other) + At(ref q, x)) * At(ref halfRise, x));

            // In the padding the conductance is 0, and the resistance of the cell itself keeps the quotient finite.
            Put(ref flow, x, force * At(ref conductance, x) / (At(ref r, other) + At(ref r, x)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V At(ref float row, nint x) => Vector256.LoadUnsafe(ref Unsafe.Add(ref row, x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(ref float row, nint x, V values) => values.StoreUnsafe(ref Unsafe.Add(ref row, x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WrapRound(ref float row)
    {
        Unsafe.Add(ref row, -1) = Unsafe.Add(ref row, width - 1);
        Unsafe.Add(ref row, width) = row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint Offset(Quantity quantity, int y) =>
        ((((int)quantity * Ring) + (y & (Ring - 1))) * (stride + (2 * Lanes))) + Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float Row(Quantity quantity, int y) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(rings), Offset(quantity, y));
}
