<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">localmmesvk38</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| acaaaaaan          |a aaa     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Poe, Edgar Allan,</subfield>
    <subfield code="d">1809-1849.</subfield>
    <subfield code="t">Works.</subfield>
    <subfield code="l">German.</subfield>
    <subfield code="f">1922.</subfield>
    <subfield code="s">Rösl</subfield>
  </datafield>
  <datafield tag="400" ind1="1" ind2=" ">
    <subfield code="a">Poe, Edgar Allan,</subfield>
    <subfield code="d">1809-1849.</subfield>
    <subfield code="t">Gesammelte Werke</subfield>
  </datafield>
  <datafield tag="642" ind1=" " ind2=" ">
    <subfield code="a">1. Bd.</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="644" ind1=" " ind2=" ">
    <subfield code="a">f</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="645" ind1=" " ind2=" ">
    <subfield code="a">t</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="646" ind1=" " ind2=" ">
    <subfield code="a">s</subfield>
    <subfield code="5">local</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 21 (summer 1983):</subfield>
    <subfield code="b">LCRI 1.6 (example)</subfield>
  </datafield>
</record>
