package ttyboard.verilog.ip;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ttyboard.verilog.project.Hierarchy.Use;
import ttyboard.verilog.syntax.Expression;
import ttyboard.verilog.syntax.Expression.Argument;
import ttyboard.verilog.syntax.Item;
import ttyboard.verilog.syntax.Item.Instance;
import ttyboard.verilog.syntax.Trees;
import ttyboard.verilog.syntax.Unit;

/** Puts other instances in the place of a module's, each with its defparams moved into it. */
final class InstanceEdits {
  private final IdentityHashMap<Instance, Instance> replacements = new IdentityHashMap<>();
  private final Map<String, Unit> parents = new LinkedHashMap<>();

  /** The instance's parameters, and after them the defparams that stand beside it. */
  static List<Argument> parameters(Use use) {
    List<Argument> all = new ArrayList<>(use.instance().parameters());
    Stream.concat(
            Stream.of(use.parent().items()), allBlocks(use.parent().items()).map(Item.Block::items))
        .filter(
            items ->
                items.stream()
                    .anyMatch(
                        item ->
                            item.at().equals(use.instance().at()) && item.equals(use.instance())))
        .flatMap(List::stream)
        .forEach(
            item -> {
              if (item instanceof Item.Defparam given && sets(given, use.instance())) {
                all.add(new Argument(given.at(), given.target().at().text(), given.value()));
              }
            });
    return all;
  }

  private static Stream<Item.Block> allBlocks(List<Item> items) {
    return items.stream()
        .flatMap(item -> Trees.blocks(item).stream())
        .flatMap(block -> Stream.concat(Stream.of(block), allBlocks(block.items())));
  }

  private static boolean sets(Item.Defparam given, Instance instance) {
    return given.target() instanceof Expression.Member member
        && member.of() instanceof Expression.Name owner
        && owner.at().is(instance.name().text());
  }

  /** The replacement must take account of the defparams, which are dropped. */
  void replace(Use use, Instance replacement) {
    replacements.put(use.instance(), replacement);
    parents.put(use.parent().name().text(), use.parent());
  }

  /** The modules that have changed. */
  List<Unit> edited() {
    return parents.values().stream().map(unit -> unit.with(edit(unit.items()))).toList();
  }

  private List<Item> edit(List<Item> items) {
    List<Instance> replaced =
        items.stream()
            .filter(item -> item instanceof Instance instance && replacements.containsKey(instance))
            .map(Instance.class::cast)
            .toList();
    return items.stream()
        .filter(
            item ->
                !(item instanceof Item.Defparam given
                    && replaced.stream().anyMatch(instance -> sets(given, instance))))
        .map(this::edit)
        .toList();
  }

  private Item edit(Item item) {
    if (item instanceof Instance instance) {
      return replacements.getOrDefault(instance, instance);
    } else if (item instanceof Item.Block block) {
      return editBlock(block);
    } else if (item instanceof Item.Loop loop) {
      return new Item.Loop(
          loop.at(),
          loop.variable(),
          loop.declares(),
          loop.start(),
          loop.condition(),
          loop.next(),
          editBlock(loop.body()));
    } else if (item instanceof Item.Branch branch) {
      return new Item.Branch(
          branch.at(),
          branch.key(),
          branch.arms().stream()
              .map(arm -> new Item.Arm(arm.labels(), editBlock(arm.body())))
              .toList(),
          branch.otherwise() == null ? null : editBlock(branch.otherwise()));
    }
    return item;
  }

  private Item.Block editBlock(Item.Block block) {
    return new Item.Block(block.at(), block.name(), edit(block.items()));
  }
}
