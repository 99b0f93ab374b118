/** A fixed block of pointers. */
@unmanaged
export class List<T> {
  static of<T>(length: i32): List<T> {
    return changetype<List<T>>(heap.alloc(4 * length + 16));
  }

  @inline
  at(index: i32): T {
    return load<T>(changetype<usize>(this) + (index << 2));
  }

  @inline
  from(index: i32): List<T> {
    return changetype<List<T>>(changetype<usize>(this) + (index << 2));
  }

  @inline
  put(index: i32, item: T): void {
    store<T>(changetype<usize>(this) + (index << 2), item);
  }
}
