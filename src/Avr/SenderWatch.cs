namespace RenodeLcd.Avr;

/// <summary>
/// Tells handlers and tasks apart. The chip knows of neither once a handler has switched interrupts on again, or a
/// scheduler has loaded the stack pointer, so this follows entries, returns and the stacks.
/// </summary>
internal sealed class SenderWatch
{
    private const int DeepestNesting = 8, MostTasks = 16;

    // Less than the registers that a task saves, so two tasks are never this close.
    private const int SameStack = 32;

    // The longest return address, by which a suspended task's frame may lie below where it last ran.
    private const int ReturnAddress = 3;

    // Looking for other stacks takes as long as a short handler, so it is done only this often until one is found.
    private const int FirstLooks = 64, LookEvery = 16;

    private readonly AvrCpu cpu;

    // With the stack pointer as each was entered, and the top of the next stack below, if there is one.
    private readonly List<(Sender Sender, int StackPointer, int Floor)> handlers = new(DeepestNesting);

    // For each task, memory that held no frame when it last ran: from above the floor up to its stack pointer.
    private readonly List<(int Floor, int StackPointer)> tasks = new(MostTasks);

    private UInt128 schedulerVectors;
    private bool hasOtherStacks;
    private int activations;
    private int task;
    private int firstTaskNumber;

    public SenderWatch(AvrCpu cpu)
    {
        this.cpu = cpu;
        cpu.InterruptEntered += Enter;
        cpu.InterruptLeft += _ => Leave();
    }

    public Sender Current
    {
        get
        {
            DropLeftHandlers();
            return handlers is [.., var innermost]
                ? innermost.Sender
                : new Sender(0, Task: firstTaskNumber + FindTask());
        }
    }

    public void Reset()
    {
        handlers.Clear();
        tasks.Clear();
    }

    private void Enter(int vector)
    {
        DropLeftHandlers();
        if ((schedulerVectors >> vector & 1) == 0 && handlers.Count < DeepestNesting)
        {
            var looks = hasOtherStacks || (uint)activations < FirstLooks || activations % LookEvery == 0;
            var floor = looks ? cpu.FindFrameBelowStack() : 0;
            hasOtherStacks |= floor != 0;
            handlers.Add((new Sender(vector, ++activations), cpu.StackPointer, floor));
        }
    }

    private void Leave()
    {
        if (handlers is [.., var innermost] && innermost.StackPointer == cpu.StackPointer)
        {
            handlers.RemoveAt(handlers.Count - 1);
        }
        else if (handlers.Count is > 0 and < DeepestNesting)
        {
            NoteScheduler();
        }
    }

    private void DropLeftHandlers()
    {
        if (handlers is [.., var innermost]
            && (cpu.StackPointer > innermost.StackPointer || cpu.StackPointer <= innermost.Floor))
        {
            NoteScheduler();
        }
    }

    // The innermost handler has gone on with another stack. What seemed to be it may have been tasks, so they all get
    // new numbers.
    private void NoteScheduler()
    {
        schedulerVectors |= UInt128.One << handlers[^1].Sender.Handler;
        handlers.Clear();
        firstTaskNumber += MostTasks;
    }

    // Below the stack pointer, only another task can have frames that are still to return.
    private int FindTask()
    {
        int pointer = cpu.StackPointer;
        if (task < tasks.Count && Math.Abs(pointer - tasks[task].StackPointer) <= SameStack)
        {
            return task;
        }
        var floor = cpu.FindFrameBelowStack() + ReturnAddress;
        task = 0;
        while (task < tasks.Count && (tasks[task].StackPointer <= floor || pointer <= tasks[task].Floor))
        {
            task++;
        }
        task %= MostTasks;
        if (task == tasks.Count)
        {
            tasks.Add(default);
        }
        tasks[task] = (floor, pointer);
        return task;
    }
}
