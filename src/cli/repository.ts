import { Repository } from "../git/repository.js";

/** Runs `work` on the repository that ctx was started in, and closes it whatever happens. */
export async function withRepository<T>(work: (repository: Repository) => Promise<T>): Promise<T> {
  const repository = await Repository.open(process.cwd());
  try {
    return await work(repository);
  } finally {
    await repository.close();
  }
}
