def has_pair(values: list[int], target: int) -> bool:
    return any(values[i] + values[j] == target for i in range(len(values)) for j in range(i))
